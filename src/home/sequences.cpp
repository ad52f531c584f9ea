#include "boustro/home/detail/sequences.hpp"

#include "boustro/home/detail/entries.hpp"
#include "boustro/visibility/visibility_graph.hpp"

namespace boustro::detail {
namespace {

/// Home, and where the sortie's own leg from or to there meets free space. Empty if it has none.
Path home_and_gate(const Sortie& sortie, const Boundary& space) {
  Path path = sortie.path();
  if (distance(path.back(), sortie.home()) < kPromiseM) std::ranges::reverse(path);
  if (distance(path.front(), sortie.home()) >= kPromiseM) return {};
  const auto gate = std::ranges::find_if(
      path, [&](Point at) { return distance(space.nearest_inside(at), at) < kPromiseM; });
  if (gate == path.end()) return {};
  return gate == path.begin() ? Path{*gate} : Path{path.front(), *gate};
}

/// For each entry but the first, its quickest way to one that is nearer home. Entries lie in the
/// open and mostly see each other, so the ways need few other waypoints.
std::vector<std::pair<std::size_t, Path>> ways_between(const Path& entries, std::size_t given,
                                                       const VisibilityGraph& graph,
                                                       const SortieMaker& maker) {
  std::vector<std::pair<std::size_t, Path>> ways(entries.size());
  std::vector<double> times_s(entries.size(), kInfinity);
  std::vector<std::size_t> open;
  for (std::size_t i = given; i < entries.size(); ++i) {
    // Those outside the space lie on the pad's own leg.
    ways[i] = {0, {entries[i], entries[0]}};
    if (distance(graph.airspace().walls().nearest_inside(entries[i]), entries[i]) < kPromiseM)
      open.push_back(i);
  }
  if (given > 1) ways[1] = {0, {entries[1], entries[0]}};
  std::vector<std::size_t> done{given - 1};
  times_s[done[0]] = 0;
  while (!open.empty()) {
    const std::size_t last = done.back();
    for (const std::size_t i : open) {
      const double time_s = times_s[last] + maker.least_load(entries[i], entries[last]).time_s;
      if (time_s >= times_s[i] || !graph.is_visible(entries[i], entries[last])) continue;
      times_s[i] = time_s;
      ways[i] = {last, {entries[i], entries[last]}};
    }
    auto next = std::ranges::min_element(open, {}, [&](std::size_t i) { return times_s[i]; });
    if (times_s[*next] == kInfinity) {
      const auto nearest_to = [&](std::size_t i) {
        return std::ranges::min(
            done, {}, [&](std::size_t other) { return distance(entries[i], entries[other]); });
      };
      next = std::ranges::min_element(
          open, {}, [&](std::size_t i) { return distance(entries[i], entries[nearest_to(i)]); });
      const std::size_t to = nearest_to(*next);
      ways[*next] = {to, graph.shortest_path(entries[*next], entries[to])};
      times_s[*next] = times_s[to] + maker.load(ways[*next].second).time_s;
    }
    done.push_back(*next);
    open.erase(next);
  }
  return ways;
}

}  // namespace

std::vector<HomewardPoint> landing_sequences(const Sortie& sortie, const Polygon& space,
                                             const FreeSpace& free_space, const Skyline& skyline,
                                             const Problem& problem, const SortieMaker& maker) {
  const VisibilityGraph graph{space};
  const Boundary& walls = graph.airspace().walls();
  const Path given = home_and_gate(sortie, walls);
  if (given.empty()) return {};
  const JoinJudge judge{free_space, skyline, problem, sortie, JoinJudge::Use::search};
  const std::optional<Path> entries = choose_entries(
      set_offs_of(sortie, free_space, problem), given, walls, judge, problem.most_return_entries);
  if (!entries) return {};

  const auto flown = [&](const Path& path) {
    Route route;
    for (const Point point : path) route.push_back({point});
    return maker.fly(route, sortie.home()).waypoints;
  };
  std::vector<HomewardPoint> points;
  for (const Point entry : *entries) {
    Waypoint& own = points.emplace_back(HomewardPoint{flown({entry})[0], {}, true}).waypoint;
    own.z = judge.entry_z(entry);
  }
  const auto ways = ways_between(*entries, given.size(), graph, maker);
  for (std::size_t entry = 1; entry < ways.size(); ++entry) {
    const std::vector<Waypoint> way = flown(ways[entry].second);
    std::size_t last = entry;
    for (std::size_t i = 1; i + 1 < way.size(); last = points.size() - 1, ++i) {
      points[last].next = points.size();
      points.push_back({way[i]});
    }
    points[last].next = ways[entry].first;
  }
  return points;
}

}  // namespace boustro::detail
