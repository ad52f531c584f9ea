#include "boustro/wing/detail/wing_tour.hpp"

#include "boustro/route/detail/tour_problem.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {
namespace {

/// More than any tour takes, and small enough for floats to tell the others apart.
constexpr double kNoLinkS = 1e6;

}  // namespace

WingOrder::WingOrder(const TurnMap& map, std::span<const WingLane* const> lanes, Point from,
                     Point to, unsigned threads)
    : map_(map), from_(from), to_(to) {
  gtsp_.cluster_of = {0};
  for (const WingLane* lane : lanes) {
    for (const Segment& way : lane->ways) runs_.push_back({lane, way});
    gtsp_.cluster_of.resize(runs_.size() + 1, gtsp_.cluster_of.back() + 1);
  }
  const std::size_t count = gtsp_.node_count();
  gtsp_.costs.resize(count * count);
  is_exact_.resize(count * count);
  gtsp_.reverse_of = twins();
  const std::vector<std::size_t>& twin = gtsp_.reverse_of;
  parallel_for(count, threads, [&](std::size_t a) {
    for (std::size_t b = 0; b < count; ++b) {
      const bool has_mirror = !twin.empty() && std::pair{twin[b], twin[a]} < std::pair{a, b};
      if (gtsp_.cluster_of[a] != gtsp_.cluster_of[b] && !has_mirror)
        set_link(a, b, map_.estimate(exit_of(a), entry_of(b)));
    }
  });
}

Pose WingOrder::exit_of(std::size_t node) const {
  return node == 0 ? Pose{from_} : runs_[node - 1].exit();
}

Pose WingOrder::entry_of(std::size_t node) const {
  return node == 0 ? Pose{to_} : runs_[node - 1].entry();
}

/// Empty unless every tour takes as long backwards.
std::vector<std::size_t> WingOrder::twins() const {
  if (!map_.speeds().is_calm() || from_ != to_) return {};
  std::vector<std::size_t> twin{0};
  for (std::size_t i = 0; i < runs_.size(); i += 2) {
    const std::vector<Segment>& ways = runs_[i].lane->ways;
    if (ways.size() != 2 ||
        distance(ways[0].from, ways[1].to) + distance(ways[0].to, ways[1].from) > kPromiseM)
      return {};
    twin.insert(twin.end(), {i + 2, i + 1});
  }
  return twin;
}

// Each link has half of the lane at either end, so that its mirror costs the same.
void WingOrder::set_link(std::size_t from, std::size_t to, TurnMap::Estimate link) {
  const auto half_s = [&](std::size_t node) {
    return node == 0 ? 0 : map_.speeds().time_s(runs_[node - 1].way) / 2;
  };
  const auto set = [&](std::size_t a, std::size_t b) {
    gtsp_.costs[a * gtsp_.node_count() + b] =
        static_cast<float>(half_s(from) + link.time_s + half_s(to));
    is_exact_[a * gtsp_.node_count() + b] = link.is_exact ? 1 : 0;
  };
  set(from, to);
  if (!gtsp_.reverse_of.empty()) set(gtsp_.reverse_of[to], gtsp_.reverse_of[from]);
}

Tour WingOrder::solved(const AnySolver& solver, const GtspOptions& options) const {
  Tour nodes = solver.solve(gtsp_, options);
  check_tour(gtsp_, nodes);
  std::rotate(nodes.begin(), std::ranges::find(nodes, 0), nodes.end());
  return nodes;
}

WingTour WingOrder::tour_of(const Tour& nodes) const {
  WingTour tour{from_, {}, to_, gtsp_.tour_cost(nodes)};
  for (std::size_t i = 1; i < nodes.size(); ++i) tour.runs.push_back(runs_[nodes[i] - 1]);
  if (tour.time_s >= kNoLinkS) tour.time_s = kInfinity;
  return tour;
}

WingTour WingOrder::rough_tour(const AnySolver& solver, const GtspOptions& options) const {
  return tour_of(solved(solver, options));
}

bool WingOrder::work_out(const Tour& nodes) {
  bool was_known = true;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const std::size_t from = nodes[i];
    const std::size_t to = nodes[(i + 1) % nodes.size()];
    if (is_exact_[from * gtsp_.node_count() + to] != 0) continue;
    was_known = false;
    const std::optional<Flyway> link = map_.link(exit_of(from), entry_of(to));
    set_link(from, to, {link ? map_.speeds().time_s(*link) : kNoLinkS, true});
  }
  return was_known;
}

WingTour WingOrder::true_tour(const AnySolver& solver, GtspOptions options, double quick_effort) {
  constexpr int kQuickRounds = 25;
  constexpr int kFullRounds = 2;
  WingTour best{from_, {}, to_, kInfinity};
  for (const auto& [effort, rounds] :
       {std::pair{quick_effort, kQuickRounds}, {options.effort, kFullRounds}}) {
    options.effort = effort;
    for (int round = 0; round < rounds; ++round) {
      if (options.stop.stop_requested() && best.time_s < kInfinity) return best;
      const Tour nodes = solved(solver, options);
      const bool was_known = work_out(nodes);
      if (WingTour tour = tour_of(nodes); tour.time_s <= best.time_s) best = std::move(tour);
      if (was_known) break;
    }
  }
  return best;
}

}  // namespace boustro::detail
