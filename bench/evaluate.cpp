// The paper's evaluation: its Table 1, and the three plots of its benchmark figure.
#include <algorithm>
#include <iostream>

#include "boustro/io/read.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/write/file_batch.hpp"
#include "map_generator.hpp"
#include "methods.hpp"
#include "scatter_plot.hpp"

namespace boustro::bench {
namespace {

namespace fs = std::filesystem;
using detail::fixed;
using detail::join;

struct Map {
  std::string name;
  PlainSite site;
};

std::vector<Map> generated_maps() {
  constexpr std::size_t kMapsOfEachSize = 3;
  std::vector<Map> maps;
  for (std::size_t seed = 0; seed < 16 * kMapsOfEachSize; ++seed) {
    maps.push_back({join("generated map ", seed), generate_map(seed, seed / kMapsOfEachSize)});
  }
  return maps;
}

std::vector<Map> maps_in(const fs::path& folder) {
  std::vector<Map> maps;
  std::error_code ignored;
  for (const fs::path& file : fs::directory_iterator{folder, ignored}) {
    if (file.extension() == ".wkt")
      maps.push_back({file.stem().string(), io::read_site({{file}}).site});
  }
  if (maps.empty())
    throw InputError(folder.string() + " holds no .wkt file; name a folder of maps in metres");
  std::ranges::sort(maps, {}, &Map::name);
  return maps;
}

/// The first is what the others are compared with.
std::vector<Variant> variants() {
  return {paper_variant<BoustrophedonDecomposer>("bcd"),
          paper_variant<TrapezoidalDecomposer>("tcd"),
          paper_variant<BoustrophedonDecomposer>("one direction", true),
          lanes_variant("lanes (default)", Effort::normal),
          paper_variant<BoustrophedonDecomposer, ExactGtspSolver>("bcd, exact")};
}

/// Nothing where the exact solver refuses.
std::optional<Plan> try_plan(const Variant& variant, const Map& map) {
  try {
    return variant.plan(map.site);
  } catch (const NoPlanError&) {
    if (!variant.method.solver.needs_matrix) throw;
    return std::nullopt;
  }
}

std::string stage_table(const Map& map) {
  std::string table = join("Table 1, on ", map.name, " (", hole_vertices(map.site),
                           " hole vertices). Stages in milliseconds.\n\n",
                           "| Method | Cells | Nodes | Edges | Decompose | Sweeps | Matrix | Prune "
                           "| Solve | Refine | Verify | Flight, s | Uncovered, m² |\n",
                           "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
  for (const Variant& variant : variants()) {
    const std::optional<Plan> plan = try_plan(variant, map);
    if (!plan) continue;
    const Statistics& stages = plan->statistics;
    table += join("| ", variant.name, " | ", plan->summary.cells, " | ", stages.nodes, " | ",
                  stages.edges);
    for (const double time_s :
         {stages.decomposition_s, stages.sweeps_s, stages.matrix_s, stages.pruning_s,
          stages.solve_s, stages.refinement_s, stages.verification_s}) {
      table += join(" | ", fixed(1000 * time_s, 1));
    }
    table += join(" | ", fixed(plan->summary.path_time_s, 0), " | ",
                  fixed(plan->summary.uncovered_m2, 1), " |\n");
  }
  return table;
}

double mean_y(const Series& series) {
  double sum = 0;
  for (const Point point : series.points) sum += point.y;
  return sum / static_cast<double>(std::max<std::size_t>(1, series.points.size()));
}

void evaluate(const std::vector<Map>& maps, const fs::path& folder) {
  std::vector<Series> flight;
  std::vector<Series> relative;
  std::vector<Series> planning;
  std::string means =
      "\n| Method | Maps | Mean flight, s | Against bcd, % | Mean planning, ms "
      "|\n|---|--:|--:|--:|--:|\n";
  for (const Variant& variant : variants()) {
    for (auto* plot : {&flight, &relative, &planning}) plot->push_back({variant.name, {}});
    for (std::size_t i = 0; i < maps.size(); ++i) {
      const std::optional<Plan> plan = try_plan(variant, maps[i]);
      if (!plan) continue;
      const auto x = static_cast<double>(hole_vertices(maps[i].site));
      flight.back().points.push_back({x, plan->summary.path_time_s});
      relative.back().points.push_back(
          {x, 100 * (plan->summary.path_time_s / flight[0].points[i].y - 1)});
      planning.back().points.push_back({x, plan->summary.planning_time_s});
    }
    means += join("| ", variant.name, " | ", flight.back().points.size(), " | ",
                  fixed(mean_y(flight.back()), 0), " | ", fixed(mean_y(relative.back()), 1), " | ",
                  fixed(1000 * mean_y(planning.back()), 0), " |\n");
  }
  const auto holes = [](const Map& map) { return map.site.areas[0].holes.size(); };
  const std::string tables = stage_table(*std::ranges::max_element(maps, {}, holes)) + means;
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  detail::FileBatch files;
  files.stage(folder / "tables.md", tables);
  files.stage(folder / "flight_time.svg", scatter_plot(flight, "flight time, s", false));
  files.stage(folder / "relative_time.svg",
              scatter_plot(relative, "flight time against bcd, %", false));
  files.stage(folder / "planning_time.svg", scatter_plot(planning, "planning time, s", true));
  files.commit();
  std::cout << tables << "\nThe tables and three plots are in " << folder.string() << '\n';
}

}  // namespace
}  // namespace boustro::bench

int main(int argc, char** argv) {
  using namespace boustro::bench;
  const std::vector<std::string> words(argv + 1, argv + argc);
  try {
    if (words.empty() || words.size() > 2)
      throw boustro::InputError("usage: evaluate OUTPUT_FOLDER [FOLDER_OF_WKT_MAPS]");
    evaluate(words.size() == 2 ? maps_in(words[1]) : generated_maps(), words[0]);
  } catch (const boustro::Error& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
  }
}
