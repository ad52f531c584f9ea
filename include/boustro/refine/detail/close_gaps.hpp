#pragma once

#include "boustro/refine/detail/chain.hpp"
#include "boustro/route/detail/lane_link.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// A point of the route from which a spur may leave.
struct Root {
  Route* points;
  std::size_t index;  // Of the point, or of the one that ends the leg which it lies on.
  Point at;
  double away_m;

  [[nodiscard]] bool is_vertex() const { return (*points)[index].at == at; }
};

struct Spur {
  Root root;
  Path out;  // From the root to the tip.
  double estimated_cost;
};

template <FlightCost Costs>
class GapCloser {
 public:
  GapCloser(const Rules<Costs>& rules, std::span<Chain> chains, bool must_succeed)
      : rules_(rules), chains_(chains), must_succeed_(must_succeed) {}

  /// Covers all of the gap if one spur can, and else a part of it. Returns the estimated cost.
  std::optional<double> bite(Shards& gap) {
    Path vertices;
    for (const Shard& shard : gap)
      vertices.insert(vertices.end(), shard.vertices.begin(), shard.vertices.end());
    std::optional<Spur> spur = straight_spur(vertices);
    Shard part = *std::ranges::max_element(gap, {}, &Shard::area_m2);
    if (!spur && gap.size() > 1) spur = straight_spur({part.vertices.begin(), part.vertices.end()});
    while (!spur && norm(part.box.size()) > rules_.reach_m / 2) {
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
  static constexpr std::size_t kRoots = 4;

  /// The few points, at or between corners, that are nearest to `place`.
  [[nodiscard]] std::vector<Root> roots_near(Point place) const {
    std::vector<Root> roots;
    const auto offer = [&](const Root& root) {
      if (roots.size() == kRoots && root.away_m >= roots.back().away_m) return;
      roots.insert(std::ranges::upper_bound(roots, root.away_m, {}, &Root::away_m), root);
      if (roots.size() > kRoots) roots.pop_back();
    };
    for (Chain& chain : chains_) {
      Route& points = chain.points;
      for (std::size_t i = 0; i < points.size(); ++i) {
        if (i > 0 && roots.size() == kRoots &&
            !box_of({points[i - 1].at, points[i].at})
                 .overlaps(box_around(place, roots.back().away_m)))
          continue;
        if (is_link(points, i) || is_link(points, i + 1)) {
          offer({&points, i, points[i].at, distance(points[i].at, place)});
        }
        if (i == 0 || points[i].role == Role::pinned ||
            (!is_link(points, i) && (i == 1 || i + 1 == points.size())))
          continue;
        const Point foot = nearest_on({points[i - 1].at, points[i].at}, place);
        if (std::min(distance(foot, points[i - 1].at), distance(foot, points[i].at)) >
            rules_.reach_m / 4) {
          offer({&points, i, foot, distance(foot, place)});
        }
      }
    }
    return roots;
  }

  static bool is_link(const Route& points, std::size_t leg) {
    return leg > 0 && leg < points.size() && points[leg].role == Role::link;
  }

  /// How far a leg must run along the frame's axis to cover all the points.
  [[nodiscard]] std::optional<double> length_to_cover(const Frame& frame,
                                                      const Path& vertices) const {
    const double radius_m = rules_.reach_m + Footprint::kCutMarginM;
    double length_m = std::max(kPromiseM, 1.01 * rules_.shortest_leg_m);
    for (const Point point : vertices) {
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
    const Route& points = *root.points;
    const auto detour = [&](std::size_t leg, Point via) {
      const Point from = points[leg - 1].at;
      const Point to = points[leg].at;
      return rules_.leg_cost(from, via) + rules_.leg_cost(via, to) - rules_.leg_cost(from, to);
    };
    double cost =
        2 * rules_.leg_cost(root.at, tip) + (root.is_vertex() ? 0 : detour(root.index, root.at));
    for (std::size_t leg = root.index; leg <= root.index + (root.is_vertex() ? 1 : 0); ++leg) {
      if (!is_link(points, leg)) continue;
      const std::size_t other = leg == root.index ? leg + 1 : leg - 1;
      double folded = detour(leg, tip);
      if (root.is_vertex() && other > 0 && other < points.size()) {
        const Point far = points[other == root.index ? other - 1 : other].at;
        if (is_on_the_way(far, root.at, tip)) {
          folded += rules_.leg_cost(far, tip) - rules_.leg_cost(far, root.at) -
                    rules_.leg_cost(root.at, tip);
        }
      }
      cost = std::min(cost, folded);
    }
    return cost;
  }

  [[nodiscard]] std::optional<Spur> straight_spur(const Path& vertices) const {
    Box box;
    for (const Point point : vertices) box.add(point);
    std::optional<Spur> best;
    for (const Root& root : roots_near(box.centre())) {
      const Route& points = *root.points;
      const Point farthest =
          std::ranges::max(vertices, {}, [&](Point p) { return distance(p, root.at); });
      Path headings{farthest - root.at, box.centre() - root.at};
      if (root.is_vertex()) {
        if (root.index > 0) headings.push_back(root.at - points[root.index - 1].at);
        if (root.index + 1 < points.size()) headings.push_back(root.at - points[root.index + 1].at);
      }
      for (const Point heading : headings) {
        const std::optional<double> length_m = length_to_cover({root.at, unit(heading)}, vertices);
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
    // From this near, a tip covers a bite that is half a reach across.
    if (distance(tip, place) > 0.7 * rules_.reach_m) return std::nullopt;
    std::optional<Spur> best;
    for (const Root& root : roots_near(tip)) {
      std::optional<Path> out =
          find_tidy_path(rules_.airspace, rules_.cost, root.at, tip, most_corners);
      if (!out) continue;
      // Out and back is twice the way, and folding saves about half of one.
      const double cost = 1.5 * path_cost(rules_.cost, *out);
      if (!best || cost < best->estimated_cost) best = {root, std::move(*out), cost};
    }
    return best;
  }

  static void graft(const Spur& spur) {
    Route& points = *spur.root.points;
    const bool is_vertex = spur.root.is_vertex();
    Route added;
    if (!is_vertex) added.push_back({spur.root.at, points[spur.root.index].role});
    extend(added, spur.out, Role::link);
    extend(added, {spur.out.rbegin(), spur.out.rend()}, Role::link);
    const auto place = static_cast<std::ptrdiff_t>(spur.root.index) + (is_vertex ? 1 : 0);
    points.insert(points.begin() + place, added.begin(), added.end());
  }

  const Rules<Costs>& rules_;
  std::span<Chain> chains_;
  bool must_succeed_;
  std::vector<Footprint> footprints_;  // Of the spurs so far.
};

/// Adds spurs, out and back, until the chains cover `gaps`. A spur uncovers nothing, and polishing
/// then folds it into its link. Returns false once the spurs would cost more than `budget` even
/// so, or if some ground is out of reach.
template <FlightCost Costs>
bool close_gaps(const Rules<Costs>& rules, std::span<Chain> chains, const Shards& gaps,
                double budget) {
  // Spurs along a sliver can each look free, and polishing takes the cube of their number.
  constexpr std::size_t kMostForAMove = 40;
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
      if (!must_succeed && ++spurs > kMostForAMove) return false;
      const std::optional<double> cost = closer.bite(gap);
      if (!cost || (budget -= *cost) < 0 || --bites_left < 0) return false;
    }
  }
  return true;
}

/// Throws NoPlanError if some ground is out of reach.
template <FlightCost Costs>
void close_every_gap(const Rules<Costs>& rules, Chain& chain, const Shards& gaps) {
  if (close_gaps(rules, {&chain, 1}, gaps, kInfinity)) return;
  throw NoPlanError(
      say("a part of the area is too narrow to reach safely; remove hairline spikes from its "
          "outline, set a ",
          Setting::wall_distance, ", or waive such tips with ", Setting::min_gap));
}

}  // namespace boustro::detail
