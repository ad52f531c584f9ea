// soak_jobs COUNT [FIRST_SEED]: plans that many seeded jobs with features in combination, verifies
// the files that they write, and lists the faults.
#include <atomic>
#include <fstream>
#include <iostream>

#include "boustro/gdal/extension.hpp"
#include "boustro/job/job.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/detail/random.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"
#include "io/temporary_folder.hpp"
#include "support/oracle.hpp"

namespace {

using namespace boustro;
using detail::join;

struct Case {
  std::string site{};
  /// The options of both commands, and those of `plan` alone.
  std::string both{};
  std::string own{};
  std::string suffix{};
  bool is_wing = false;
  bool has_terrain = false;
  bool has_canopy = false;
};

class Dice {
 public:
  explicit Dice(std::size_t seed) : random_(seed) {}

  double from(double low, double high) { return std::round(10 * random_.between(low, high)) / 10; }
  std::string one_of(const std::vector<std::string>& words) {
    return " " + words.at(random_.below(words.size()));
  }
  std::string sometimes(const std::string& words) { return one_of({"", "", "", words}); }
  bool chance(double probability) { return random_.chance(probability); }

 private:
  detail::Random random_;
};

/// A four-sided field some 55 m across for each unit of `scale`, with up to two obstacles.
std::string field_of(Dice& dice, double scale) {
  const auto near = [&](double x, double y, double by) {
    const std::array place{dice.from(x - by, x + by), dice.from(y - by, y + by)};
    return join(scale * place[0], " ", scale * place[1]);
  };
  std::string text = "POLYGON ((0 0";
  for (const Point corner : {Point{60, 0}, {58, 45}, {0, 45}})
    text += ", " + near(corner.x, corner.y, 5);
  for (const double x : {18, 38}) {
    if (dice.chance(0.4)) continue;
    text += "), (" + near(x, 18, 1.5);
    text += ", " + near(x + 6, 20, 1.5);
    text += ", " + near(x + 2, 27, 1.5);
  }
  return text + "))";
}

Case wing_case(Dice& dice) {
  Case one{field_of(dice, 9),
           "--turn-radius=35 --speed=17 --altitude=70 --footprint=70 --overshoot=600"};
  for (const char* feature : {"--wind=4@250", "--pattern=grid", "--crosshatch=90",
                              "--max-flight-time=700", "--pad=-200,-200", "--wall-distance=8"})
    one.both += dice.sometimes(feature);
  one.both += dice.one_of({"", "--autopilot=ardupilot", "--autopilot=px4"});
  one.suffix = one.both.ends_with(' ') ? ".json" : ".plan";
  one.is_wing = true;
  return one;
}

Case copter_case(Dice& dice) {
  Case one{field_of(dice, 1), join("--wall-distance=1 --altitude=8 --footprint=", dice.from(4, 8))};
  one.both +=
      dice.one_of({"", "", "--overshoot=12", "--overshoot=14 --steady",
                   "--overshoot=14 --dose=40 --tank=6", "--overshoot=14 --run-in=1 --heading=90"});
  one.both +=
      dice.one_of({"", "", "--pad=4,4", "--pad=4,4 --pad=50,36 --max-range=55",
                   "--pad=4,4 --pad=50,36 --fleet=2", "--pad=4,4 --fleet=3 --swap-time=30"});
  for (const char* feature : {"--pattern=grid", "--crosshatch=12", "--max-flight-time=240",
                              "--wind=5@250", "--headroom=2 --transit-altitude=14"})
    one.both += dice.sometimes(feature);
  // A mission that does not switch its sprayer leaves it on throughout.
  const bool sprays = one.both.find("--dose") != std::string::npos;
  one.suffix =
      dice.one_of({".json", ".plan", ".plan", ".waypoints", sprays ? ".plan" : ".kmz"}).substr(1);
  const bool is_px4 = one.suffix == ".plan" && dice.chance(0.4);
  if (one.suffix == ".plan" || one.suffix == ".waypoints") {
    one.both += is_px4 ? " --autopilot=px4" : " --autopilot=ardupilot";
    one.own = sprays || dice.chance(0.25) ? " --servo=1,1900,1100" : "";
  }
  if (!is_px4) one.own += dice.one_of({"", "--turns=smooth"});
  return one;
}

/// Rasters need GDAL.
void add_heights(Dice& dice, Case& one) {
  one.has_terrain = BOUSTRO_HAS_GDAL && dice.chance(0.4);
  one.has_canopy = BOUSTRO_HAS_GDAL && !one.is_wing && dice.chance(0.2);
  if (one.has_canopy && one.both.find("--headroom") == std::string::npos)
    one.both += " --headroom=2";
}

double hills_m(Point at) { return 400 + 0.03 * at.x + 1.5 * std::sin(at.x / 14 + at.y / 20); }

/// A tree that is in the way, and a hedge that is not.
double canopy_m(Point at) {
  return distance(at, {30, 10}) < 2.5 ? 11 : std::abs(at.x - 12) < 1 ? 3 : 0;
}

/// An ESRI grid round the site, in its own metres. `scale` stretches the landscape.
std::filesystem::path put_raster(const std::filesystem::path& file, double scale,
                                 double (*height_m)(Point)) {
  constexpr int kCells = 160;
  constexpr double kCorner = -50;
  std::ofstream out{file};
  out << join("ncols ", kCells, "\nnrows ", kCells, "\nxllcorner ", kCorner * scale, "\nyllcorner ",
              kCorner * scale, "\ncellsize ", scale, "\n");
  for (int row = kCells - 1; row >= 0; --row) {
    for (int column = 0; column < kCells; ++column)
      out << height_m({kCorner + column + 0.5, kCorner + row + 0.5}) << ' ';
    out << '\n';
  }
  return file;
}

job::Result run(job::Settings settings, const std::string& words) {
  for (const std::string_view word : detail::words_of(words)) {
    const std::string name{word.substr(0, word.find('='))};
    job::set(settings, name, name == word ? "true" : std::string{word.substr(name.size() + 1)});
  }
  return job::Job{settings}.run();
}

/// "" if there is none. Throws the planner's refusals.
std::string fault_of(const Case& one) {
  const detail::TemporaryFolder folder;
  job::Settings settings{.files = {{folder.path() / "site.wkt"}}, .origin = "8,47"};
  std::ofstream{settings.files.areas[0]} << one.site;
#if BOUSTRO_HAS_GDAL
  settings.read.extension = gdal::extension();
#endif
  if (one.has_terrain)
    settings.terrain = put_raster(folder.path() / "hills.asc", one.is_wing ? 20 : 1, hills_m);
  if (one.has_canopy) settings.canopy = {put_raster(folder.path() / "canopy.asc", 1, canopy_m)};
  job::Settings planning = settings;
  planning.outputs = {folder.path() / ("a" + one.suffix)};
  const job::Result planned = run(planning, join(one.both, one.own, " --effort=fast --threads=1"));
  const job::Basis& basis = *planned.basis;
  const PlainSite site{basis.free_space.areas, basis.free_space.no_fly, basis.free_space.fence};
  std::string unsafe = test::unsafe_place(site, test::flown_paths(planned.plan, basis.options),
                                          basis.options.wall_distance);
  if (!unsafe.empty() && !basis.options.wing) return unsafe;

  settings.command = job::Command::verify;
  std::string launches;
  for (const std::filesystem::path& file : planned.written.files) {
    if (file.extension() == one.suffix) settings.paths.push_back(file);
  }
  for (const Sortie& sortie : planned.plan.sorties) {
    if (sortie.slot && one.suffix != ".json")
      launches += join(" --launch=", sortie.slot->lift_off_s);
  }
  const job::Result read = run(settings, one.both + launches);
  if (read.passes) return "";
  return join("verify finds ", read.certificate.gaps.size(), " gaps of ",
              read.certificate.uncovered_m2, " m2, ", read.certificate.violations.size(),
              " violations; ", read.broken_limits.empty() ? "" : read.broken_limits[0]);
}

}  // namespace

int main(int argc, char** argv) {
  const std::size_t count = argc > 1 ? std::stoul(argv[1]) : 1000;
  const std::size_t first = argc > 2 ? std::stoul(argv[2]) : 0;
  std::atomic<std::size_t> faults{0};
  std::atomic<std::size_t> refusals{0};
  detail::parallel_for(count, 0, [&](std::size_t index) {
    Dice dice{first + index};
    Case one = dice.chance(0.1) ? wing_case(dice) : copter_case(dice);
    add_heights(dice, one);
    std::string outcome;
    try {
      outcome = fault_of(one);
      if (outcome.empty()) return;
      ++faults;
    } catch (const Error& error) {
      outcome = join("refused: ", error.what());
      ++(outcome.find("withheld") == std::string::npos ? refusals : faults);
    }
    std::cerr << join("seed ", first + index, ": ", outcome, "\n  ", one.site, " ", one.both,
                      one.own, one.has_terrain ? " --terrain=hills.asc" : "",
                      one.has_canopy ? " --canopy=canopy.asc" : "", " -o a", one.suffix, "\n");
  });
  std::cout << count << " jobs, " << refusals << " refused, " << faults << " faults\n";
  return faults == 0 && 4 * refusals <= std::max<std::size_t>(count, 20) ? 0 : 1;
}
