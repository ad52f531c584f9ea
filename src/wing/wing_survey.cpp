#include "boustro/wing/detail/wing_survey.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {
namespace {

/// One way to lay the lanes of a pass.
struct WingDraft {
  std::vector<Swathe> swathes;
  std::vector<WingLane> lanes{};
  /// For what the walls keep its lanes from seeing.
  double fine_s = 0;
  double time_s = kInfinity;

  [[nodiscard]] double price_s() const { return time_s + fine_s; }
};

Region unseen_of(const Region& ground, std::span<const WingLane> lanes) {
  std::vector<Polygon> seen;
  for (const WingLane& lane : lanes) {
    Swathe wider = lane.swathe;
    wider.width_m += kPromiseM;
    seen.push_back(
        {wider.ring_of({wider.spans[0].low - kPromiseM / 2, wider.spans[0].high + kPromiseM / 2})});
  }
  return difference(ground, seen);
}

/// The ground that a coverer's lanes would see.
std::vector<Swathe> swathes_of(const Draft& draft, const SteadyPass& pass) {
  std::vector<Swathe> swathes;
  for (const Task& task : draft.tasks) {
    for (const Segment& leg : task.ways[0]) {
      const Point course = direction_of(leg);
      const std::optional<Interval> strip = pass.strip(course);
      const std::optional<double> width_m = swathe_width_m(pass, course);
      if (!strip || !width_m || length(leg) <= 2 * pass.lead_m(*strip)) continue;
      swathes.push_back({{leg.from + left_of(course) * strip->middle(), course},
                         *width_m,
                         {{pass.lead_m(*strip), length(leg) - pass.lead_m(*strip)}}});
    }
  }
  return swathes;
}

class WingLaneSearch {
 public:
  WingLaneSearch(const WingField& field, std::size_t pass_index)
      : field_(field),
        search_(field.problem.search),
        pass_(field.problem.sensing.steady_passes[pass_index]),
        pass_index_(pass_index),
        layer_(field.map, pass_, pass_index),
        turn_m_(field.map.turning().turn_m() + 2 * pass_.footprint.run_in_m()),
        ground_(asked_of(pass_.grid, field.target)) {
    if (!field.problem.flown.is_any) return;
    ground_ = difference(ground_, field.problem.flown.bands(pass_, kPromiseM));
    std::erase_if(ground_, [&](const Polygon& gap) {
      return area_m2(gap) < field.problem.sensing.min_gap_m2;
    });
  }

  [[nodiscard]] std::vector<WingLane> best(std::span<const Draft> given,
                                           const Progress& progress) const {
    if (ground_.empty()) return {};
    std::vector<WingDraft> drafts = drafts_of_one_direction();
    for (const Draft& draft : given) drafts.push_back({swathes_of(draft, pass_)});
    if (drafts.empty()) return {};
    parallel_for(drafts.size(), search_.threads, [&](std::size_t i) { lay(drafts[i]); });
    std::ranges::stable_sort(drafts, {}, &WingDraft::price_s);
    drafts.resize(std::min(drafts.size(), worth_routing(drafts[0].lanes.size())));
    progress.report(0.2);
    parallel_for(drafts.size(), search_.threads, [&](std::size_t i) {
      drafts[i].time_s = i == 0 || !progress.stop().stop_requested()
                             ? rough_time_s(drafts[i].lanes, progress)
                             : kInfinity;
    });
    std::ranges::stable_sort(drafts, {}, &WingDraft::price_s);
    for (std::size_t i = 0; i < std::min(drafts.size(), search_.budget.steady.drafts); ++i) {
      if (i > 0 && !progress.go_on(0.6)) break;
      complete(drafts[i], progress);
      if (drafts[i].price_s() < drafts[0].price_s()) std::swap(drafts[i], drafts[0]);
    }
    return std::move(drafts[0].lanes);
  }

 private:
  [[nodiscard]] std::vector<WingDraft> drafts_of_one_direction() const {
    constexpr int kAxes = 90;
    std::vector<WingDraft> drafts;
    for (const Point axis : pass_.axis ? std::vector{*pass_.axis} : axes_for(ground_, kAxes)) {
      const std::optional<double> width_m = swathe_width_m(pass_, axis);
      if (!width_m) continue;
      if (pass_.grid) return {{swathes_on(*pass_.grid, grid_width_m(*width_m), ground_)}};
      for (const double share : {0.5, 0.0, 1.0})
        drafts.push_back({swathes_across(ground_, axis, *width_m, share)});
    }
    return drafts;
  }

  /// A mission's precision may have drawn the lines a little closer.
  [[nodiscard]] double grid_width_m(double width_m) const {
    return std::min(width_m, pass_.grid->spacing_m);
  }

  /// A tour takes as long to find as the square of its lanes.
  [[nodiscard]] std::size_t worth_routing(std::size_t lanes) const {
    constexpr std::size_t kLinksForEach = 15'000;
    constexpr std::size_t kMostForEach = 40;
    const std::size_t units = search_.budget.steady.drafts;
    return std::clamp<std::size_t>(units * kLinksForEach / (lanes * lanes + 1), 2,
                                   units * kMostForEach);
  }

  /// Ground that another lane may yet see costs so many times what a main lane would take.
  [[nodiscard]] double fine_s(double unseen_m2, double times) const {
    return times * unseen_m2 / pass_.width_m / field_.map.speeds().airspeed_m_s();
  }

  void lay(WingDraft& draft) const {
    constexpr double kMaybeSeenLater = 6;
    double lost_m = 0;
    std::vector<Swathe> flown;
    for (const Swathe& swathe : draft.swathes) {
      Swathe seen = swathe;
      seen.spans.clear();
      for (WingLane& lane : layer_.lanes_on(swathe)) {
        seen.spans.push_back(lane.swathe.spans[0]);
        draft.lanes.push_back(std::move(lane));
      }
      merge(seen.spans);
      for (const Interval part : difference(swathe.spans, seen.spans)) lost_m += part.size();
      if (!seen.spans.empty()) flown.push_back(std::move(seen));
    }
    draft.fine_s = fine_s(lost_m * pass_.width_m, kMaybeSeenLater);
    if (!flown.empty()) draft.time_s = detail::rough_time_s(flown, turn_m_, field_.map.speeds());
  }

  [[nodiscard]] double rough_time_s(std::span<const WingLane> lanes,
                                    const Progress& progress) const {
    if (lanes.empty()) return kInfinity;
    const WingPads& pads = field_.pads;
    return WingOrder{field_.map, pointers_to(lanes), pads.start.value_or(pads.homes[0]),
                     pads.goal.value_or(pads.homes[0]), 1}
        .rough_tour(field_.solver,
                    {search_.seed, 1, search_.budget.draft_solver_effort, progress.stop()})
        .time_s;
  }

  void complete(WingDraft& draft, const Progress& progress) const {
    // A hundredth of the target is worth a fifth of the flight.
    constexpr double kNeverSeen = 20;
    std::vector<WingLane> lanes;
    for (WingLane& lane : draft.lanes) {
      if (keep_reachable_ways(field_, lane)) lanes.push_back(std::move(lane));
    }
    if (search_.refines && !(pass_.grid && pass_.grid->is_tie()))
      add_wing_lanes(field_, pass_index_, unseen_of(ground_, lanes), lanes);
    draft.lanes = std::move(lanes);
    draft.fine_s = fine_s(area_m2(unseen_of(ground_, draft.lanes)), kNeverSeen);
    draft.time_s = rough_time_s(draft.lanes, progress);
  }

  const WingField& field_;
  const Search& search_;
  const SteadyPass& pass_;
  std::size_t pass_index_;
  WingLaneLayer layer_;
  double turn_m_;
  Region ground_;
};

}  // namespace

bool keep_reachable_ways(const WingField& field, WingLane& lane) {
  std::erase_if(lane.ways, [&](const Segment& way) {
    const LaneRun run{&lane, way};
    return std::ranges::none_of(field.pads.homes, [&](Point pad) {
      return field.map.can_link({pad}, run.entry()) && field.map.can_link(run.exit(), {pad});
    });
  });
  return !lane.ways.empty();
}

void add_wing_lanes(const WingField& field, std::size_t pass_index, Region gaps,
                    std::vector<WingLane>& lanes) {
  const SteadyPass& pass = field.problem.sensing.steady_passes[pass_index];
  const WingLaneLayer layer{field.map, pass, pass_index};
  while (!gaps.empty()) {
    const Polygon gap = std::move(gaps.back());
    gaps.pop_back();
    const double gap_m2 = area_m2(gap);
    if (gap_m2 < field.problem.sensing.min_gap_m2) continue;
    // A gap that one lane closes is worth it, however small.
    std::optional<WingLane> lane =
        layer.best_lane_over(gap, std::min(pass.least_wing_gain_m2(gap_m2), 0.999 * gap_m2),
                             [&](WingLane& one) { return keep_reachable_ways(field, one); });
    if (!lane) continue;
    if (pass.grid) lane->kind = LegKind::edge;
    gaps.push_back(gap);
    // The lane may as well go on over the other gaps in its line, if they are near.
    const Interval span = lane->swathe.spans[0];
    Swathe longer = lane->swathe;
    for (const Swathe& swathe :
         swathes_on({longer.frame, 2 * limits::kCoordinateM}, longer.width_m, gaps))
      longer.spans.insert(longer.spans.end(), swathe.spans.begin(), swathe.spans.end());
    merge(longer.spans);
    for (WingLane& other : layer.lanes_on(longer)) {
      const Interval own = other.swathe.spans[0];
      other.kind = lane->kind;
      if (own.low <= span.low && own.high >= span.high && keep_reachable_ways(field, other))
        lane = std::move(other);
    }
    gaps = unseen_of(gaps, {&*lane, 1});
    std::ranges::stable_sort(gaps, {}, [](const Polygon& one) { return area_m2(one); });
    lanes.push_back(*std::move(lane));
  }
}

std::vector<WingLane> choose_wing_lanes(const WingField& field, std::span<const Draft> drafts,
                                        const Progress& progress) {
  const std::size_t passes = field.problem.sensing.steady_passes.size();
  std::vector<WingLane> lanes;
  for (std::size_t pass = 0; pass < passes; ++pass)
    std::ranges::move(WingLaneSearch{field, pass}.best(drafts, progress),
                      std::back_inserter(lanes));
  return lanes;
}

}  // namespace boustro::detail
