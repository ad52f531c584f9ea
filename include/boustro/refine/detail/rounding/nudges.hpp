#pragma once

#include <cassert>

#include "boustro/refine/detail/rounding/window.hpp"

namespace boustro::detail {

/// Small random changes to a window. They keep to rails and walls, and know nothing of coverage.
class Nudges {
 public:
  Nudges(const TurnRules& rules, Random& random) : rules_(rules), random_(random) {}

  /// False if the one drawn does not apply.
  bool nudge(Window& window) {
    assert(window.corners() > 0);
    const std::size_t i = window.head + random_.below(window.corners());
    const double step_m =
        rules_.reach_m * kTuned.least_step_reaches *
        std::pow(kTuned.most_step_reaches / kTuned.least_step_reaches, random_.unit());
    // Widening gains the most. Nudges that add or take a corner or its turn seldom apply.
    const std::size_t draw = random_.below(20);
    if (draw == 0) return drop(window, i);
    if (draw == 1) return merge(window, i);
    if (draw == 2) return split(window, i, step_m);
    if (draw == 3) return std::exchange(window.turn_m(i), 0.0F) > 0 || drop(window, i);
    if (draw < 8 && rules_.rounds_turns) return widen(window, i, step_m);
    if (draw < 12) return slide(window, i, step_m);
    if (draw < 15) return shift_pair(window, i, step_m);
    shift(window, i, any_direction() * step_m);
    resize(window, i, random_.between(-1, 2) * step_m);
    return true;
  }

  /// Moves corner i, or tightens its turn, so that it comes `short_m` nearer to some ground.
  void reach_for(Window& window, std::size_t i, Point towards, double short_m) {
    const double step_m = short_m * kTuned.overreach + kPromiseM;
    const Point way = window.knees[i].along_rail(towards);
    constexpr double kAskew = 0.05;  // A rail nearly square to the way hardly helps.
    const bool can_tighten = rules_.chooses_turns() && window.turn_m(i) > 0;
    if (dot(way, way) < kAskew || (can_tighten && random_.chance(0.25)) ||
        !shift(window, i, way * (step_m / dot(way, way)))) {
      // The middle of a square turn lies about a third of its size from the corner.
      resize(window, i, -3 * step_m);
    }
  }

  /// Shrinks the corners' turns until they fit on their legs.
  void fit_turns(Window& window) const {
    if (!rules_.chooses_turns()) return;
    for (std::size_t i = window.head; i <= window.end(); ++i) {
      float& before = window.turn_m(i - 1);
      float& after = window.turn_m(i);
      const double movable_m =
          (window.is_corner(i - 1) ? before : 0) + (window.is_corner(i) ? after : 0);
      const double excess_m = before + after + rules_.gap_m + kNoiseM - window.leg_m(i);
      if (excess_m <= 0 || movable_m == 0) continue;
      const auto share = static_cast<float>(std::max(0.0, 1 - excess_m / movable_m - 1e-6));
      if (window.is_corner(i - 1)) before *= share;
      if (window.is_corner(i)) after *= share;
    }
    for (std::size_t i = window.head; i < window.end(); ++i) {
      if (window.turn_m(i) < rules_.least_turn_m) window.turn_m(i) = 0;
    }
  }

 private:
  static constexpr auto kTuned = kTuning.rounding;

  Point any_direction() { return at_angle(2 * std::numbers::pi * random_.unit()); }

  static Point outwards(const Window& window, std::size_t i) {
    return unit(unit(window.at(i) - window.at(i - 1)) + unit(window.at(i) - window.at(i + 1)));
  }

  /// As far as the wall. False if that is less than half the way.
  bool shift(Window& window, std::size_t i, Point step) const {
    step = window.knees[i].along_rail(step);
    const double room_m = rules_.airspace.clear_distance_m(window.at(i), unit(step), norm(step));
    window.knees[i].point.at = window.at(i) + unit(step) * room_m;
    return 2 * room_m > norm(step);
  }

  void resize(Window& window, std::size_t i, double more_m) const {
    if (rules_.chooses_turns())
      window.turn_m(i) = static_cast<float>(std::max(0.0, window.turn_m(i) + more_m));
  }

  void round(Window& window, std::size_t i, double more_m) const {
    if (!rules_.rounds_turns) return;
    resize(window, i, more_m);
    window.turn_m(i) = std::max(window.turn_m(i), static_cast<float>(1.01 * rules_.least_turn_m));
  }

  bool widen(Window& window, std::size_t i, double step_m) {
    if (!rules_.chooses_turns() || random_.chance(0.5))
      shift(window, i, outwards(window, i) * (step_m * random_.unit()));
    round(window, i, 2 * step_m);
    return true;
  }

  /// Along one of its legs, which so covers as it did. Mostly that leg gets shorter.
  bool slide(Window& window, std::size_t i, double step_m) {
    const Point along = unit(window.at(random_.chance(0.5) ? i - 1 : i + 1) - window.at(i));
    return shift(window, i, along * (step_m * random_.between(-0.5, 1)));
  }

  /// The two corners of a turn from one lane into the next gain most together.
  bool shift_pair(Window& window, std::size_t i, double step_m) {
    if (!window.is_corner(i + 1)) return false;
    const Point step = any_direction() * step_m;
    const double more_m = random_.between(-1, 3) * step_m;
    for (const std::size_t corner : {i, i + 1}) {
      shift(window, corner, step);
      round(window, corner, more_m);
    }
    return true;
  }

  /// Its neighbours' turns may then take its room.
  bool drop(Window& window, std::size_t i) {
    if (window.knees[i].rail != Point{} &&
        !is_on_the_way(window.at(i - 1), window.at(i), window.at(i + 1)))
      return false;
    Role& role = window.knees[i + 1].point.role;
    role = std::max(role, window.knees[i].point.role);
    const double freed_m = window.turn_m(i) * random_.unit();
    window.knees.erase(window.place(i));
    for (const std::size_t next : {i - 1, i}) {
      if (window.is_corner(next)) resize(window, next, freed_m);
    }
    return true;
  }

  /// Into where their outer legs meet, or else between them.
  bool merge(Window& window, std::size_t i) {
    if (!window.is_corner(i + 1)) return false;
    Knee& first = window.knees[i];
    const Knee& second = window.knees[i + 1];
    const bool has_two_rails = first.rail != Point{} && second.rail != Point{};
    const Point before = window.at(i - 1);
    const auto steps =
        steps_to_line(before, first.point.at - before, {second.point.at, window.at(i + 2)});
    const double length_m = window.leg_m(i + 1);
    if (has_two_rails || random_.chance(0.5)) {
      if (!steps || *steps <= 0) return false;
      first.point.at = lerp(before, first.point.at, *steps);
    } else {
      const Point between = lerp(first.point.at, second.point.at, random_.unit());
      const Knee& railed = second.rail == Point{} ? first : second;
      first.point.at = railed.point.at + railed.along_rail(between - railed.point.at);
    }
    first.rail = has_two_rails ? Point{} : first.rail + second.rail;
    window.knees.erase(window.place(i + 1));
    round(window, i, length_m * random_.unit());
    return true;
  }

  /// Into two, about where a chamfer would have them.
  bool split(Window& window, std::size_t i, double step_m) {
    if (window.corners() == Window::kMostCorners) return false;
    const Point in = unit(window.at(i) - window.at(i - 1));
    const Point out = unit(window.at(i + 1) - window.at(i));
    const Knee whole = window.knees[i];
    const bool is_railed_out =
        whole.rail != Point{} && std::abs(cross(whole.rail, out)) < std::abs(cross(whole.rail, in));
    window.knees.insert(window.place(i + 1),
                        {{.at = whole.point.at, .turn_m = whole.point.turn_m}});
    if (is_railed_out) std::swap(window.knees[i].rail, window.knees[i + 1].rail);
    step_m += rules_.shortest_leg_m;
    shift(window, i, (any_direction() * 0.5 - in) * step_m);
    shift(window, i + 1, (any_direction() * 0.5 + out) * step_m);
    round(window, i, step_m);
    round(window, i + 1, step_m);
    return true;
  }

  const TurnRules& rules_;
  Random& random_;
};

}  // namespace boustro::detail
