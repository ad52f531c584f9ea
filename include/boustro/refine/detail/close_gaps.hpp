#pragma once

#include "boustro/refine/detail/chain.hpp"
#include "boustro/route/detail/lane_link.hpp"

namespace boustro::detail {

/// A point of the route from which a spur may leave.
struct Root {
  Route* stops;
  std::size_t index;  // Of the stop, or of the one that ends the leg which it lies on.
  Point at;
  double away_m;

  [[nodiscard]] bool is_stop() const { return (*stops)[index].at == at; }
};

struct Spur {
  Root root;
  Path out;  // From the root to the tip.
  double estimated_cost;
};

template <PathCost Pricing>
class GapCloser {
 public:
  GapCloser(const Rules<Pricing>& rules, std::span<Chain> chains, bool must_succeed)
      : rules_(rules), chains_(chains), must_succeed_(must_succeed) {}

  /// Covers all of the gap if one spur can, and else a part of it. Returns the estimated cost.
  std::optional<double> bite(Shards& gap) {
    Path points;
    for (const Shard& shard : gap)
      points.insert(points.end(), shard.vertices.begin(), shard.vertices.end());
    std::optional<Spur> spur = straight_spur(points);
    Shard part = *std::ranges::max_element(gap, {}, &Shard::area_m2);
    if (!spur && gap.size() > 1) spur = straight_spur({part.vertices.begin(), part.vertices.end()});
    while (!spur && norm(part.box.size()) > kTuned.least_bite_reaches * rules_.reach_m) {
      const Point size = part.box.size();
      part = Shard{
          left_part(part.vertices, part.box.centre(), size.x > size.y ? Point{0, 1} : Point{1, 0})};
      spur = straight_spur({part.vertices.begin(), part.vertices.end()});
    }
    if (!spur) spur = winding_spur(part.centre(), kCornersWorthSearching);
    if (!spur && must_succeed_) spur = winding_spur(part.centre(), kAllCorners);
    if (!spur) return std::nullopt;
    graft(*spur);
    std::vector<Footprint> added;
    for (std::size_t i = 1; i < spur->out.size(); ++i) {
      added.emplace_back(Segment{spur->out[i - 1], spur->out[i]}, rules_.reach_m);
    }
    gap = uncovered(gap, added);
    footprints_.insert(footprints_.end(), added.begin(), added.end());
    return spur->estimated_cost;
  }

  [[nodiscard]] const std::vector<Footprint>& footprints() const { return footprints_; }

 private:
  static constexpr auto kTuned = kTuning.spurs;

  /// The few stops, and points on legs, that are nearest to `place`.
  [[nodiscard]] std::vector<Root> roots_near(Point place) const {
    std::vector<Root> roots;
    const auto offer = [&](const Root& root) {
      if (roots.size() == kTuned.roots && root.away_m >= roots.back().away_m) return;
      roots.insert(std::ranges::upper_bound(roots, root.away_m, {}, &Root::away_m), root);
      if (roots.size() > kTuned.roots) roots.pop_back();
    };
    for (Chain& chain : chains_) {
      Route& stops = chain.stops;
      for (std::size_t i = 0; i < stops.size(); ++i) {
        if (i > 0 && roots.size() == kTuned.roots &&
            !box_of({stops[i - 1].at, stops[i].at})
                 .overlaps(box_around(place, roots.back().away_m)))
          continue;
        if (is_link(stops, i) || is_link(stops, i + 1)) {
          offer({&stops, i, stops[i].at, distance(stops[i].at, place)});
        }
        if (i == 0 || (!is_link(stops, i) && (i == 1 || i + 1 == stops.size()))) continue;
        const Point foot = nearest_on({stops[i - 1].at, stops[i].at}, place);
        if (std::min(distance(foot, stops[i - 1].at), distance(foot, stops[i].at)) >
            kTuned.least_foot_reaches * rules_.reach_m) {
          offer(
              {&stops, i, foot, distance(foot, place) + kTuned.foot_fine_reaches * rules_.reach_m});
        }
      }
    }
    return roots;
  }

  static bool is_link(const Route& stops, std::size_t leg) {
    return leg > 0 && leg < stops.size() && stops[leg].role == Role::link;
  }

  /// How far a leg must run along the frame's axis to cover all the points.
  [[nodiscard]] std::optional<double> length_to_cover(const Frame& frame,
                                                      const Path& points) const {
    const double radius_m = rules_.reach_m + Footprint::kCutMarginM;
    double length_m = std::max(kPromiseM, 1.01 * rules_.shortest_leg_m);
    for (const Point point : points) {
      const Point local = frame.to_local(point);
      if (std::abs(local.y) > radius_m + kPromiseM / 10) return std::nullopt;
      const double half_m = std::sqrt(std::max(0.0, radius_m * radius_m - local.y * local.y));
      if (local.x < -half_m - kPromiseM / 10) return std::nullopt;
      length_m = std::max(length_m, local.x - half_m);
    }
    return length_m;
  }

  /// What a visit to `tip` will cost once it is folded into a neighbouring leg.
  [[nodiscard]] double folded_cost(const Root& root, Point tip) const {
    const Route& stops = *root.stops;
    const auto detour = [&](std::size_t leg, Point via) {
      const Point from = stops[leg - 1].at;
      const Point to = stops[leg].at;
      return rules_.leg_cost(from, via) + rules_.leg_cost(via, to) - rules_.leg_cost(from, to);
    };
    double cost =
        2 * rules_.leg_cost(root.at, tip) + (root.is_stop() ? 0 : detour(root.index, root.at));
    for (std::size_t leg = root.index; leg <= root.index + (root.is_stop() ? 1 : 0); ++leg) {
      if (!is_link(stops, leg)) continue;
      const std::size_t other = leg == root.index ? leg + 1 : leg - 1;
      double folded = detour(leg, tip);
      if (root.is_stop() && other > 0 && other < stops.size()) {
        const Point far = stops[other == root.index ? other - 1 : other].at;
        if (is_on_the_way(far, root.at, tip)) {
          folded += rules_.leg_cost(far, tip) - rules_.leg_cost(far, root.at) -
                    rules_.leg_cost(root.at, tip);
        }
      }
      cost = std::min(cost, folded);
    }
    return cost;
  }

  [[nodiscard]] std::optional<Spur> straight_spur(const Path& points) const {
    Box box;
    for (const Point point : points) box.add(point);
    std::optional<Spur> best;
    for (const Root& root : roots_near(box.centre())) {
      const Route& stops = *root.stops;
      const Point farthest =
          std::ranges::max(points, {}, [&](Point p) { return distance(p, root.at); });
      Path headings{farthest - root.at, box.centre() - root.at};
      if (root.is_stop()) {
        if (root.index > 0) headings.push_back(root.at - stops[root.index - 1].at);
        if (root.index + 1 < stops.size()) headings.push_back(root.at - stops[root.index + 1].at);
      }
      for (const Point heading : headings) {
        const std::optional<double> length_m = length_to_cover({root.at, unit(heading)}, points);
        if (!length_m) continue;
        const Point tip = root.at + unit(heading) * *length_m;
        const double cost = folded_cost(root, tip);
        if ((!best || cost < best->estimated_cost) && rules_.airspace.is_clear(root.at, tip)) {
          best = {root, {root.at, tip}, cost};
        }
      }
    }
    return best;
  }

  [[nodiscard]] std::optional<Spur> winding_spur(Point place, std::size_t most_corners) const {
    const Point tip = rules_.airspace.walls().nearest_inside(place);
    if (distance(tip, place) > kTuned.farthest_tip_reaches * rules_.reach_m) return std::nullopt;
    std::optional<Spur> best;
    for (const Root& root : roots_near(tip)) {
      std::optional<Path> out =
          find_good_path(rules_.airspace, rules_.cost, root.at, tip, most_corners);
      if (!out) continue;
      merge_corners(rules_.airspace, rules_.cost, *out);
      const double cost = kTuned.winding_factor * rules_.cost.path_cost(*out);
      if (!best || cost < best->estimated_cost) best = {root, std::move(*out), cost};
    }
    return best;
  }

  static void graft(const Spur& spur) {
    Route& stops = *spur.root.stops;
    const bool is_stop = spur.root.is_stop();
    Route added;
    if (!is_stop) added.push_back({spur.root.at, stops[spur.root.index].role});
    extend(added, spur.out, Role::link);
    extend(added, {spur.out.rbegin(), spur.out.rend()}, Role::link);
    const auto place = static_cast<std::ptrdiff_t>(spur.root.index) + (is_stop ? 1 : 0);
    stops.insert(stops.begin() + place, added.begin(), added.end());
  }

  const Rules<Pricing>& rules_;
  std::span<Chain> chains_;
  bool must_succeed_;
  std::vector<Footprint> footprints_;  // Of the spurs so far.
};

/// Adds spurs, out and back, until the chains cover `gaps`. A spur uncovers nothing, and polishing
/// then folds it into its link. Returns false once the spurs would cost more than `budget` even
/// so, or if some ground is out of reach.
template <PathCost Pricing>
bool close_gaps(const Rules<Pricing>& rules, std::span<Chain> chains, const Shards& gaps,
                double budget) {
  const bool must_succeed = budget == kInfinity;
  GapCloser closer{rules, chains, must_succeed};
  std::size_t spurs = 0;
  for (const std::vector<std::size_t>& group : touching_groups(gaps)) {
    Shards gap;
    for (const std::size_t index : group) append_uncovered(gaps[index], closer.footprints(), gap);
    // Each bite takes a shard or a good part of one. The bound guards against rounding alone.
    double bites_left = 20;
    for (const Shard& shard : gap)
      bites_left += 8 + 16 * std::pow(norm(shard.box.size()) / rules.reach_m, 2);
    while (!gap.empty()) {
      if (!must_succeed && ++spurs > kTuning.spurs.most_for_a_move) return false;
      const std::optional<double> cost = closer.bite(gap);
      if (!cost || (budget -= *cost) < 0 || --bites_left < 0) return false;
    }
  }
  return true;
}

}  // namespace boustro::detail
