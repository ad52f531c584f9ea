#pragma once

#include "boustro/refine/detail/rounding/turn_rules.hpp"

namespace boustro::detail {

/// Shapes the ends of a sortie's steady lanes: it rounds them, and lengthens the lanes so that they
/// cruise over all that they did with stops. A longer lane can also mend a link that is too short.
class LaneEnds {
 public:
  enum class Rounding {
    none,
    exact,
    /// The turns may shrink afterwards, as terrain and missions have it, and slow each other down.
    cautious,
  };

  /// Both must outlive it. Precondition: the sortie stops at the ends of its lanes.
  LaneEnds(const TurnRules& rules, Rounding rounding, Route& sortie)
      : rules_(rules),
        rounding_(rounding),
        sortie_(sortie),
        stopping_(path_of(sortie)),
        ramp_m_(rules.motion.ramp_m(rules.speed_m_s)) {}

  void shape() {
    std::vector<Link> links{{0, 0}};
    for (std::size_t i = 1; i < sortie_.size(); ++i) {
      if (sortie_[i].role == Role::lane) links.push_back({i, i});
      links.back().last = i;
    }
    for (std::size_t k = 0; k < links.size(); ++k) {
      // A lane on the way shields the turns beyond it from any change.
      first_ = k > 0 ? links[k - 1].first - std::min<std::size_t>(links[k - 1].first, 1) : 0;
      end_ =
          k + 1 < links.size() ? std::min(links[k + 1].last + 2, sortie_.size()) : sortie_.size();
      if (links[k].first < links[k].last) shape(links[k]);
    }
  }

 private:
  /// The stops from the end of one lane to the start of the next, or to an end of the sortie.
  struct Link {
    std::size_t first;
    std::size_t last;
  };

  /// For the two ends of a link: the sizes of their turns, and then what their lanes grow by.
  using Shape = std::array<double, 4>;

  [[nodiscard]] double time_of(const Route& window) const {
    return rules_.fined_time_s(waypoints_in(window));
  }

  [[nodiscard]] std::vector<Waypoint> waypoints_in(const Route& window) const {
    std::vector<Waypoint> waypoints;
    for (const RoutePoint& point : window) waypoints.push_back(rules_.waypoint_of(point));
    waypoints.front().turn_m = waypoints.back().turn_m = 0;
    return waypoints;
  }

  /// How far the end `i` of the lane to or from `other` lacks of the room to cruise where it did.
  [[nodiscard]] double lack_m(const Route& window, const std::vector<Unsteady>& legs, std::size_t i,
                              std::size_t other) const {
    double needed_m = other < i ? legs[other].last_m : legs[i].first_m;
    if (window[i].is_passed()) needed_m *= rules_.curve_margin;
    if (rounding_ == Rounding::cautious && rules_.chooses_turns())
      needed_m = ramp_m_ + window[i].turn_m;
    return needed_m - ramp_m_ - distance(window[i].at, stopping_[first_ + i]);
  }

  /// The window with that shape, and its lanes as much longer as the turns then need.
  [[nodiscard]] Route shaped(Route window, Link link, const Shape& shape) const {
    constexpr int kRounds = 6;
    const std::array ends{link.first - first_, link.last - first_};
    const std::array others{ends[0] - 1, ends[1] + 1};
    const std::array are_lanes{link.first > 0, link.last + 1 < sortie_.size()};
    std::array grown_m{shape[2], shape[3]};
    for (int round = 0; round < kRounds; ++round) {
      for (std::size_t side = 0; side < 2; ++side) {
        if (!are_lanes.at(side)) continue;
        const Point point = stopping_[first_ + ends.at(side)];
        window[ends.at(side)].at =
            point + unit(point - stopping_[first_ + others.at(side)]) * grown_m.at(side);
        window[ends.at(side)].turn_m =
            shape.at(side) < rules_.least_turn_m ? 0 : static_cast<float>(shape.at(side));
      }
      const std::vector<Unsteady> legs =
          rules_.motion.unsteady(waypoints_in(window), rules_.speed_m_s);
      bool has_room = true;
      for (std::size_t side = 0; side < 2; ++side) {
        const double more_m =
            are_lanes.at(side) ? lack_m(window, legs, ends.at(side), others.at(side)) : 0;
        if (more_m <= kNoiseM) continue;
        // The link swings as a lane grows, so a little more saves rounds.
        grown_m.at(side) += 1.05 * more_m + kPromiseM;
        has_room = false;
      }
      if (has_room) break;
    }
    return window;
  }

  /// Whether it is safe, and the lanes next to the link cruise where they did.
  [[nodiscard]] bool is_sound(const Route& window, Link link) const {
    const std::vector<Unsteady> legs =
        rules_.motion.unsteady(waypoints_in(window), rules_.speed_m_s);
    for (std::size_t i = 1; i < window.size(); ++i) {
      const Segment leg{window[i - 1].at, window[i].at};
      const bool has_moved =
          leg.from != sortie_[first_ + i - 1].at || leg.to != sortie_[first_ + i].at;
      if (has_moved && !rules_.airspace.is_clear(leg.from, leg.to)) return false;
      if (i + 1 < window.size() &&
          !rules_.is_clear(leg.to, rules_.chords_at(leg.from, window[i], window[i + 1].at)))
        return false;
      const bool is_own_lane = first_ + i == link.first || first_ + i == link.last + 1;
      if (is_own_lane &&
          std::max(lack_m(window, legs, i, i - 1), lack_m(window, legs, i - 1, i)) > kNoiseM)
        return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<Shape> first_tries(Link link) const {
    const double grow_m = 1.01 * rules_.shortest_leg_m;
    std::vector<Shape> tries{{0, 0, grow_m, 0}, {0, 0, 0, grow_m}, {0, 0, 2 * grow_m, 0}};
    if (rounding_ == Rounding::none) return tries;
    const auto room_m = [&](std::size_t leg) {
      const double free_m = distance(sortie_[leg - 1].at, sortie_[leg].at) - rules_.gap_m -
                            kPromiseM - sortie_[leg - 1].turn_m - sortie_[leg].turn_m;
      return rules_.chooses_turns() ? std::min(free_m / 2, 2 * ramp_m_) : 4;
    };
    for (const double share : {1.0, 0.5, 0.25}) {
      const double first_m = share * room_m(link.first + 1);
      const double last_m = share * room_m(link.last);
      tries.insert(tries.end(), {{first_m, last_m, 0, 0}, {first_m, 0, 0, 0}, {0, last_m, 0, 0}});
    }
    return tries;
  }

  /// By compass search from the best of a few shapes.
  void shape(Link link) {
    const auto place = [&](std::size_t i) {
      return sortie_.begin() + static_cast<std::ptrdiff_t>(i);
    };
    const Route old{place(first_), place(end_)};
    Route best = old;
    Shape best_shape{};
    double least_s = time_of(old);
    const auto offer = [&](const Shape& shape) {
      Route window = shaped(old, link, shape);
      const double time_s = time_of(window);
      if (!(time_s < least_s - kPromiseM) || !is_sound(window, link) ||
          (rules_.allows && !rules_.allows(path_of(old), path_of(window))))
        return false;
      least_s = time_s;
      best = std::move(window);
      best_shape = shape;
      return true;
    };
    for (const Shape& shape : first_tries(link)) offer(shape);
    constexpr int kHalvings = 4;
    for (int halving = 0; rounding_ != Rounding::none && halving < kHalvings;) {
      const double step_m = std::ldexp(rules_.reach_m, -halving);
      bool has_gained = false;
      for (std::size_t k = 0; k < 2 * best_shape.size(); ++k) {
        Shape shape = best_shape;
        shape.at(k / 2) = std::max(0.0, shape.at(k / 2) + (k % 2 == 0 ? step_m : -step_m));
        if (shape != best_shape && offer(shape)) has_gained = true;
      }
      if (!has_gained) ++halving;
    }
    std::ranges::copy(best, place(first_));
  }

  const TurnRules& rules_;
  Rounding rounding_;
  Route& sortie_;
  Path stopping_;
  double ramp_m_;
  /// The window: the stops whose turns the link in hand may bear on.
  std::size_t first_ = 0;
  std::size_t end_ = 0;
};

}  // namespace boustro::detail
