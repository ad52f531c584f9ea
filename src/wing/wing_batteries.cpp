#include "boustro/wing/detail/wing_batteries.hpp"

#include "boustro/wing/detail/wing_sortie.hpp"

namespace boustro::detail {
namespace {

class WingCutter {
 public:
  WingCutter(const WingField& field, const PlainSite& site, const Load& most)
      : field_(field), site_(site), most_(most) {}

  /// Until each fits a sortie of its own.
  void halve_long_lanes(std::vector<WingLane>& lanes) const {
    for (std::size_t i = 0; i < lanes.size();) {
      const WingLane lane = lanes[i];
      std::erase_if(lanes[i].ways, [&](const Segment& way) { return !fits_alone({&lane, way}); });
      if (!lanes[i].ways.empty()) {
        ++i;
        continue;
      }
      lanes.erase(lanes.begin() + static_cast<std::ptrdiff_t>(i));
      std::ranges::move(halves_of(lane), std::back_inserter(lanes));
    }
  }

  /// A shortest path over the places at which the tour can be cut.
  [[nodiscard]] std::vector<WingTour> cut(const WingTour& whole, double overhead_s) const {
    const std::vector<LaneRun>& runs = whole.runs;
    const std::size_t count = runs.size();
    std::vector<Load> until{Load{}};
    std::vector<Load> links;
    for (std::size_t i = 0; i < count; ++i) {
      links.push_back(i == 0 ? Load{} : load_of(runs[i - 1].exit(), runs[i].entry(), kMustCutS));
      until.push_back(until.back() + links.back() + load_of(runs[i]));
    }
    struct Cut {
      double time_s = kInfinity;
      std::size_t first = 0;
      Point from{}, to{};
    };
    std::vector<Cut> best(count + 1);
    best[0].time_s = 0;
    const WingPads& pads = field_.pads;
    for (std::size_t first = 0; first < count; ++first) {
      for (const Point home : pads.homes) {
        const Point from = first == 0 ? pads.start.value_or(home) : home;
        const Load out = pad_load({from}, runs[first].entry());
        for (std::size_t end = first + 1; end <= count; ++end) {
          const Load work = out + until[end] - until[first] - links[first];
          if (work.exceeds(most_) || work.time_s >= kMustCutS) break;
          const Point to = end == count ? pads.goal.value_or(home) : home;
          const Load all = work + pad_load(runs[end - 1].exit(), {to});
          const double time_s = best[first].time_s + all.time_s + overhead_s;
          if (!all.exceeds(most_) && time_s < best[end].time_s)
            best[end] = {time_s, first, from, to};
        }
      }
    }
    if (best[count].time_s == kInfinity) throw out_of_reach(runs[0].way.from);
    std::vector<WingTour> tours;
    for (std::size_t end = count; end > 0; end = best[end].first) {
      const Cut& cut = best[end];
      const auto own = std::span{runs}.subspan(cut.first, end - cut.first);
      tours.push_back({cut.from,
                       {own.begin(), own.end()},
                       cut.to,
                       cut.time_s - best[cut.first].time_s - overhead_s});
    }
    std::ranges::reverse(tours);
    return tours;
  }

  [[nodiscard]] bool fits(const WingTour& tour) const {
    Load all;
    for (std::size_t i = 0; i <= tour.runs.size(); ++i) {
      const auto [from, to] = tour.ends_of_link(i);
      all = all + load_of(from, to, kInfinity) +
            (i < tour.runs.size() ? load_of(tour.runs[i]) : Load{});
    }
    return !all.exceeds(most_);
  }

 private:
  /// Where no link is found, the tour must be cut.
  static constexpr double kMustCutS = 1e7;

  [[nodiscard]] Load load_of(const LaneRun& run) const {
    return {field_.map.speeds().time_s(run.way)};
  }

  [[nodiscard]] Load load_of(const Pose& from, const Pose& to, double otherwise_s) const {
    const std::optional<Flyway> link = field_.map.link(from, to);
    if (!link) return {otherwise_s};
    Load load{field_.map.speeds().time_s(*link), from.course && to.course ? 0.0 : 1.0};
    const double most_rad = most_bend_rad(*field_.problem.vehicle.wing);
    for (const Stroke& stroke : *link)
      load.waypoints +=
          stroke.is_straight() ? 0 : static_cast<double>(corners_of(stroke, most_rad).size());
    return load;
  }

  [[nodiscard]] Load pad_load(const Pose& from, const Pose& to) const {
    const auto [known, is_new] =
        pad_loads_.try_emplace({from.at, to.at, from.course.value_or(to.course.value_or(Point{}))});
    if (is_new) known->second = load_of(from, to, kInfinity);
    return known->second;
  }

  [[nodiscard]] bool fits_alone(const LaneRun& run) const {
    return std::ranges::any_of(field_.pads.homes, [&](Point pad) {
      return !(pad_load({pad}, run.entry()) + load_of(run) + pad_load(run.exit(), {pad}))
                  .exceeds(most_);
    });
  }

  [[nodiscard]] std::vector<WingLane> halves_of(const WingLane& lane) const {
    const Interval span = lane.swathe.spans[0];
    if (span.size() < field_.map.turning().radius_m) throw out_of_reach(lane.ways[0].from);
    const WingLaneLayer layer{field_.map, field_.problem.sensing.steady_passes[lane.pass],
                              lane.pass};
    std::vector<WingLane> halves;
    for (const Interval half :
         {Interval{span.low, span.middle()}, Interval{span.middle(), span.high}}) {
      Swathe swathe = lane.swathe;
      swathe.spans = {half};
      for (WingLane& one : layer.lanes_on(swathe)) {
        one.kind = lane.kind;
        if (keep_reachable_ways(field_, one)) halves.push_back(std::move(one));
      }
    }
    return halves;
  }

  [[nodiscard]] NoPlanError out_of_reach(Point place) const {
    const SortieLimits& limits = field_.problem.vehicle.limits;
    Message cures = say("move the ", Setting::pad, " or give it more room");
    if (limits.max_flight_time_s) cures += say(", or raise ", Setting::max_flight_time);
    if (limits.battery_wh) cures += say(", or raise ", Setting::battery);
    if (limits.max_waypoints) cures += say(", or raise ", Setting::max_waypoints);
    return NoPlanError{
        say("no sortie gets to the lane at ", site_.position_name(place), " and back; ", cures)};
  }

  const WingField& field_;
  const PlainSite& site_;
  Load most_;
  mutable std::map<std::array<Point, 3>, Load> pad_loads_;
};

}  // namespace

std::vector<WingTour> wing_tours(const WingField& field, const PlainSite& site,
                                 std::vector<WingLane>& lanes, const Load& most, double overhead_s,
                                 const std::stop_token& stop) {
  const Search& search = field.problem.search;
  const WingCutter cutter{field, site, most};
  if (most.time_s < kInfinity || most.waypoints < kInfinity) cutter.halve_long_lanes(lanes);
  if (lanes.empty()) return {};
  const auto quickest = [&](std::span<const WingLane* const> own, Point from, Point to) {
    return WingOrder{field.map, own, from, to, search.threads}.true_tour(
        field.solver, {search.seed, search.threads, search.budget.steady.solver_effort, stop},
        search.budget.draft_solver_effort);
  };
  const WingPads& pads = field.pads;
  const WingTour whole = quickest(pointers_to(lanes), pads.start.value_or(pads.homes[0]),
                                  pads.goal.value_or(pads.homes[0]));
  if (pads.homes.size() == 1 && whole.time_s < kInfinity && cutter.fits(whole)) return {whole};
  std::vector<WingTour> tours = cutter.cut(whole, overhead_s);
  for (WingTour& tour : tours) {
    std::vector<const WingLane*> own;
    for (const LaneRun& run : tour.runs) own.push_back(run.lane);
    if (WingTour other = quickest(own, tour.from, tour.to);
        other.time_s < tour.time_s && cutter.fits(other))
      tour = std::move(other);
  }
  return tours;
}

}  // namespace boustro::detail
