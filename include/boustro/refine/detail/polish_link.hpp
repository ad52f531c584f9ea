#pragma once

#include "boustro/refine/detail/indexed_route.hpp"
#include "boustro/refine/detail/link_shaper.hpp"

namespace boustro::detail {

/// One link of a chain, with the ends of its lanes, while it is reshaped.
template <FlightCost Costs>
class LinkPolisher {
 public:
  LinkPolisher(const Rules<Costs>& rules, Chain& chain, Span link)
      : rules_(rules),
        points_(chain.points),
        link_(link),
        ends_{{{at(link.first), {}}, {at(link.last), {}}}} {
    if (link.first > 0 && points_[link.first].role == Role::lane)
      loosen(0, {at(link.first - 1), at(link.first)}, link.first == 1 ? chain.fixed_head_m : 0);
    if (link.last + 1 < points_.size() && points_[link.last + 1].role == Role::lane) {
      loosen(1, {at(link.last + 1), at(link.last)},
             link.last + 2 == points_.size() ? chain.fixed_tail_m : 0);
    }
    for (std::size_t i = link.first + 1; i < link.last; ++i) shape_.corners.push_back(at(i));
  }

  /// Returns the gain. The `chains` hold this one, and cover `ground` before and after.
  double polish(std::span<const Chain> chains, const Shards& ground) {
    LinkShaper shaper{rules_, ends_, duty_in(ground, footprints_of_others(chains)), shape_};
    const double old_cost = shaper.cost();
    const LinkShape best = shaper.improved();
    if (best.slide_m[0] != shape_.slide_m[0])
      points_[link_.first].at = ends_[0].at(best.slide_m[0]);
    if (best.slide_m[1] != shape_.slide_m[1]) points_[link_.last].at = ends_[1].at(best.slide_m[1]);
    const auto corners = points_.begin() + static_cast<std::ptrdiff_t>(link_.first) + 1;
    points_.erase(corners, corners + static_cast<std::ptrdiff_t>(shape_.corners.size() -
                                                                 best.corners.size()));
    for (std::size_t i = 0; i < best.corners.size(); ++i)
      points_[link_.first + 1 + i].at = best.corners[i];
    return old_cost - shaper.cost();
  }

 private:
  [[nodiscard]] Point at(std::size_t index) const { return points_[index].at; }

  /// Lets the end `lane.to` slide, with at least `fixed_m` of the lane staying.
  void loosen(std::size_t side, const Segment& lane, double fixed_m) {
    constexpr double kLeastLaneReaches = 1.0 / 16;
    const double range_m = kTuning.polishing.slide_reaches * rules_.reach_m;
    const double behind_m =
        std::min(length(lane),
                 std::max({fixed_m, length(lane) - range_m, kLeastLaneReaches * rules_.reach_m}));
    const Point direction = direction_of(lane);
    const double slide_m = shape_.slide_m.at(side) = length(lane) - behind_m;
    ends_.at(side) = {lane.to - direction * slide_m, direction, behind_m,
                      slide_m + rules_.airspace.clear_distance_m(lane.to, direction, range_m)};
  }

  /// Of all the legs that stay as they are. The link's lanes count as far as their anchors.
  [[nodiscard]] std::vector<Footprint> footprints_of_others(std::span<const Chain> chains) const {
    std::vector<Footprint> others;
    others.reserve(leg_count(chains));
    for (const Chain& chain : chains) {
      const bool is_own = &chain.points == &points_;
      for (std::size_t i = 1; i < chain.points.size(); ++i) {
        if (is_own && i > link_.first && i <= link_.last) continue;
        others.emplace_back(
            Segment{is_own && i - 1 == link_.last ? ends_[1].anchor : chain.points[i - 1].at,
                    is_own && i == link_.first ? ends_[0].anchor : chain.points[i].at},
            rules_.reach_m);
      }
    }
    return others;
  }

  /// The ground that only this link covers.
  [[nodiscard]] Shards duty_in(const Shards& ground, std::span<const Footprint> others) const {
    const double wider_m = rules_.reach_m + kPromiseM;
    std::vector<Footprint> own{{{ends_[0].anchor, at(link_.first)}, wider_m},
                               {{at(link_.last), ends_[1].anchor}, wider_m}};
    for (std::size_t i = link_.first; i < link_.last; ++i)
      own.emplace_back(Segment{at(i), at(i + 1)}, wider_m);
    Shards duty;
    for (const Shard& shard : ground) {
      if (const std::optional<Shard> part = part_under(shard, own))
        append_uncovered(*part, others, duty);
    }
    std::erase_if(duty, [&](const Shard& shard) {
      return std::ranges::none_of(own, [&](const Footprint& one) { return one.may_touch(shard); });
    });
    return duty;
  }

  const Rules<Costs>& rules_;
  Route& points_;
  Span link_;
  std::array<Slider, 2> ends_;
  LinkShape shape_;
};

}  // namespace boustro::detail
