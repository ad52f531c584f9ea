#pragma once

#include <array>
#include <boost/container/static_vector.hpp>

#include "boustro/refine/detail/chain.hpp"

namespace boustro::detail {

/// The end of a lane that a link may move, or a fixed point if `longest_m` is 0.
struct Slider {
  Point anchor;
  /// A unit vector, from the anchor towards the link.
  Point direction;
  /// The length of the lane behind the anchor.
  double behind_m = 0;
  double longest_m = 0;

  [[nodiscard]] Point at(double slide_m) const { return anchor + direction * slide_m; }
};

/// A link, with the ends of the lanes on either side of it.
struct LinkShape {
  std::array<double, 2> slide_m{};
  FewPoints corners;
};

/// Makes one link cheaper, step by step, while it stays clear and covers its `duty`: the ground
/// that no other leg covers.
template <FlightCost Costs>
class LinkShaper {
 public:
  LinkShaper(const Rules<Costs>& rules, const std::array<Slider, 2>& ends, Shards duty,
             LinkShape shape)
      : rules_(rules),
        ends_(ends),
        duty_(std::move(duty)),
        holders_(duty_.size()),
        shape_(std::move(shape)),
        cost_(cost_of(shape_)),
        last_missed_(duty_.empty() ? ends[0].anchor : duty_[0].vertices[0]) {}

  [[nodiscard]] LinkShape improved() {
    for (int round = 0; round < kTuned.rounds; ++round) {
      for (std::size_t i = 0; i < shape_.corners.size();) {
        const bool has_dropped =
            drop_corner(i) || (i + 1 < shape_.corners.size() && merge_corners(i));
        i = has_dropped ? i - std::min<std::size_t>(i, 1) : i + 1;
      }
      if (!slide_all()) break;
    }
    return shape_;
  }

  [[nodiscard]] double cost() const { return cost_; }

 private:
  static constexpr auto kTuned = kTuning.polishing;
  static constexpr double kVertexMarginM = 0.9 * Footprint::kForgivenM;

  /// 0 is the end of the first lane; the corners follow, and then the end of the second.
  [[nodiscard]] Point point(const LinkShape& shape, std::size_t index) const {
    if (index == 0) return ends_[0].at(shape.slide_m[0]);
    return index <= shape.corners.size() ? shape.corners[index - 1] : ends_[1].at(shape.slide_m[1]);
  }

  [[nodiscard]] double cost_of(const LinkShape& shape) const {
    double cost = rules_.lane_cost(ends_[0].direction, ends_[0].behind_m + shape.slide_m[0]) +
                  rules_.lane_cost(ends_[1].direction, ends_[1].behind_m + shape.slide_m[1]);
    for (std::size_t i = 0; i <= shape.corners.size(); ++i)
      cost += rules_.leg_cost(point(shape, i), point(shape, i + 1));
    const std::size_t last = shape.corners.size() + 3;
    return cost + rules_.corner_cost(last + 1, [&](std::size_t i) {
      const Slider& end = ends_[i == 0 ? 0 : 1];
      return i == 0 || i == last ? end.at(-end.behind_m) : point(shape, i - 1);
    });
  }

  [[nodiscard]] bool reaches_last_missed(const LinkShape& shape) const {
    const double radius_m = rules_.reach_m + kVertexMarginM;
    Point from = ends_[0].anchor;
    for (std::size_t i = 0; i <= shape.corners.size() + 2; ++i) {
      const Point to = i <= shape.corners.size() + 1 ? point(shape, i) : ends_[1].anchor;
      const Point away = last_missed_ - nearest_on({from, to}, last_missed_);
      if (dot(away, away) <= radius_m * radius_m) return true;
      from = to;
    }
    return false;
  }

  /// Whether one footprint holds it all. That is mostly the `holder` of last time.
  [[nodiscard]] bool is_held(const Shard& shard, std::size_t& holder) const {
    const auto holds = [&](std::size_t i) {
      return footprints_[i].box().contains(shard.box) &&
             footprints_[i].holds(shard.vertices, kVertexMarginM);
    };
    if (holder < footprints_.size() && holds(holder)) return true;
    for (std::size_t i = 0; i < footprints_.size(); ++i) {
      if (i == holder || !holds(i)) continue;
      holder = i;
      return true;
    }
    return false;
  }

  [[nodiscard]] bool is_sound(const LinkShape& shape) {
    footprints_.clear();
    for (std::size_t end = 0; end < 2; ++end) {
      footprints_.emplace_back(Segment{ends_[end].anchor, ends_[end].at(shape.slide_m[end])},
                               rules_.reach_m);
    }
    for (std::size_t i = 0; i <= shape.corners.size(); ++i) {
      footprints_.emplace_back(Segment{point(shape, i), point(shape, i + 1)}, rules_.reach_m);
    }
    const auto is_reached = [&](Point vertex) {
      return std::ranges::any_of(
          footprints_, [&](const Footprint& f) { return f.reaches(vertex, kVertexMarginM); });
    };
    shared_.clear();
    for (std::size_t i = 0; i < duty_.size(); ++i) {
      const Shard& shard = duty_[i];
      if (is_held(shard, holders_[i])) continue;
      if (const Point* missed = std::ranges::find_if_not(shard.vertices, is_reached);
          missed != shard.vertices.end()) {
        last_missed_ = *missed;
        return false;
      }
      shared_.push_back(&shard);
    }
    if (!is_clear(shape)) return false;
    rest_.clear();
    for (std::size_t i = 0; i < shared_.size() && rest_.empty(); ++i)
      append_uncovered(*shared_[i], footprints_, rest_);
    if (!rest_.empty()) last_missed_ = rest_[0].centre();
    return rest_.empty();
  }

  [[nodiscard]] bool is_clear(const LinkShape& shape) const {
    // Legs that the shape shares with the present one, at either end, are known to be clear.
    const std::size_t count = shape.corners.size() + 1;
    const std::size_t old_count = shape_.corners.size() + 1;
    for (std::size_t i = 0; i < count; ++i) {
      const Point from = point(shape, i);
      const Point to = point(shape, i + 1);
      const auto is_old = [&](std::size_t leg) {
        return leg < old_count && from == point(shape_, leg) && to == point(shape_, leg + 1);
      };
      if (!is_old(i) && !is_old(i + old_count - count) && !rules_.airspace.is_clear(from, to))
        return false;
    }
    return true;
  }

  /// Takes the shape if it is sound and costs less than the present one.
  bool offer(LinkShape shape) {
    for (std::size_t end = 0; end < 2; ++end) {
      shape.slide_m[end] = std::clamp(shape.slide_m[end], 0.0, ends_[end].longest_m);
    }
    if (!reaches_last_missed(shape)) return false;
    const double cost = cost_of(shape);
    if (cost > cost_ - 1e-7 || !is_sound(shape)) return false;
    shape_ = shape;
    cost_ = cost;
    return true;
  }

  bool drop_corner(std::size_t corner) {
    LinkShape shape = shape_;
    shape.corners.erase(corner);
    if (offer(shape)) return true;
    // A lane next to the corner may take its place: by running on to it, to its far leg, or to the
    // wall.
    std::array<boost::container::static_vector<double, 5>, 2> slides_m;
    for (std::size_t end = 0; end < 2; ++end) {
      const Slider& slider = ends_[end];
      slides_m[end].push_back(shape.slide_m[end]);
      if (slider.longest_m == 0 || corner != (end == 0 ? 0 : shape.corners.size())) continue;
      const Point dropped = shape_.corners[corner];
      const Segment far_leg{dropped, point(shape_, end == 0 ? corner + 2 : corner)};
      slides_m[end].push_back(dot(dropped - slider.anchor, slider.direction));
      if (const auto meets = steps_to_line(slider.anchor, slider.direction, far_leg))
        slides_m[end].push_back(*meets);
      slides_m[end].push_back(shape.slide_m[end] + rules_.reach_m);
      slides_m[end].push_back(shape.slide_m[end] - rules_.reach_m / 2);
    }
    for (const double first_m : slides_m[0]) {
      for (const double second_m : slides_m[1]) {
        shape.slide_m = {first_m, second_m};
        if (shape.slide_m != shape_.slide_m && offer(shape)) return true;
      }
    }
    return false;
  }

  bool merge_corners(std::size_t first) {
    const Point before = point(shape_, first);
    const Point a = shape_.corners[first];
    const Point b = shape_.corners[first + 1];
    LinkShape shape = shape_;
    shape.corners.erase(first);
    if (const auto steps = steps_to_line(before, a - before, {b, point(shape_, first + 3)});
        steps && *steps > 0) {
      shape.corners[first] = lerp(before, a, *steps);
      if (offer(shape)) return true;
    }
    shape.corners[first] = lerp(a, b, 0.5);
    return offer(shape);
  }

  /// Whether it has gained enough for another round.
  bool slide_all() {
    const double before = cost_;
    const std::size_t count = shape_.corners.size();
    const bool has_both = ends_[0].longest_m > 0 && ends_[1].longest_m > 0;
    for (std::size_t end = 0; end < 2; ++end) {
      if (ends_[end].longest_m == 0) continue;
      std::array<double, 2> back{};
      back[end] = -1;
      if (!slide(back)) slide({-back[0], -back[1]});
      const std::size_t next = end == 0 ? 0 : count - 1;
      if (count > 0) slide(back, -ends_[end].direction, next, next + 1);
    }
    if (has_both && count == 0 && !slide({-1, 0.5})) slide({0.5, -1});
    for (std::size_t i = 0; i < count; ++i) {
      const Point to_previous = unit(point(shape_, i) - shape_.corners[i]);
      const Point to_next = unit(point(shape_, i + 2) - shape_.corners[i]);
      const Point inwards = unit(to_previous + to_next);
      for (const Point shift : {inwards, to_previous, to_next, left_of(inwards), -left_of(inwards)})
        slide({}, shift, i, i + 1);
    }
    return cost_ < before - rules_.turn_cost() / 100;
  }

  /// Goes as far as it pays along a direction: metres for each lane end, and for corners from
  /// `first` up to `last`.
  bool slide(std::array<double, 2> ends, Point shift = {}, std::size_t first = 0,
             std::size_t last = 0) {
    const auto step = [&](double step_m) {
      LinkShape shape = shape_;
      for (std::size_t end = 0; end < 2; ++end) shape.slide_m[end] += ends[end] * step_m;
      for (std::size_t i = first; i < last; ++i)
        shape.corners[i] = shape.corners[i] + shift * step_m;
      return offer(shape);
    };
    const double finest_m = kTuned.finest_step_reaches * rules_.reach_m;
    if (!step(finest_m)) return false;
    double step_m = 4 * finest_m;
    while (step(step_m)) step_m *= 2;
    while ((step_m /= 2) > 0.9 * finest_m) step(step_m);
    return true;
  }

  const Rules<Costs>& rules_;
  std::array<Slider, 2> ends_;
  Shards duty_;
  std::vector<std::size_t> holders_;
  LinkShape shape_;
  double cost_;
  std::vector<Footprint> footprints_;
  std::vector<const Shard*> shared_;
  Shards rest_;
  Point last_missed_;  // Most shapes fail where the last one did.
};

}  // namespace boustro::detail
