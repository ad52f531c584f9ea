#pragma once

#include "boustro/refine/detail/blemishes.hpp"
#include "boustro/refine/detail/rounding/nudges.hpp"

namespace boustro::detail {

/// Where the flight that a window may change begins or ends. All beyond it stays as it is.
struct Anchor {
  Point at;
  /// A unit vector, from the anchor towards the window.
  Point inwards;
  /// Whether it lies on the leg of the outermost corner itself, and not on the leg beyond.
  bool is_on_own_leg;
  /// The next corner stays on the line, and at least this far in.
  double least_m;
};

/// Makes one window quicker by annealing, while it stays safe and covers its duty.
class TurnShaper {
 public:
  TurnShaper(const TurnRules& rules, Window window, Random random)
      : rules_(rules),
        window_(std::move(window)),
        random_(random),
        swath_(rules.reach_m),
        anchors_{anchor_at(window_.head, -1), anchor_at(window_.end() - 1, 1)} {}

  [[nodiscard]] const std::array<Anchor, 2>& anchors() const { return anchors_; }
  [[nodiscard]] const Window& window() const { return window_; }

  /// The flight from anchor to anchor, as it is.
  [[nodiscard]] Path flight() {
    trace(window_);
    Path path{anchors_[0].at};
    for (const TurnChords& chords : turns_) path.insert(path.end(), chords.begin(), chords.end());
    path.push_back(anchors_[1].at);
    path.erase(std::unique(path.begin(), path.end()), path.end());
    return path;
  }

  /// Whether it has changed the window. `duty` is the ground that nothing else covers, and `others`
  /// are the legs that it might come to cross.
  bool anneal(Shards duty, std::vector<Segment> others, double temperature_s) {
    duty_ = std::move(duty);
    others_ = std::move(others);
    time_s_ = time_of(window_) + crossing_fines_s(window_);
    bool has_changed = false;
    Nudges nudges{rules_, random_};
    for (std::size_t tries = kTuned.tries_per_corner * window_.corners();
         tries > 0 && window_.corners() > 0; --tries) {
      Window next = window_;
      const double most_s = time_s_ - temperature_s * std::log(1 - random_.unit()) - kNoiseM;
      if (nudges.nudge(next) && offer(next, most_s, nudges)) has_changed = true;
    }
    duty_ = Shards{};  // A whole batch of shapers waits to be taken.
    return has_changed;
  }

 private:
  static constexpr auto kTuned = kTuning.rounding;

  /// Beyond the outermost corner, on that side.
  [[nodiscard]] Anchor anchor_at(std::size_t corner, int side) const {
    const auto beyond = [&](std::size_t i) { return side < 0 ? i - 1 : i + 1; };
    const auto end_of = [&](const TurnChords& chords, int towards) {
      return towards < 0 ? chords.front() : chords.back();
    };
    const double slack_m = kTuned.slack_reaches * rules_.reach_m;
    const std::size_t next = beyond(corner);
    const Point lane = unit(window_.at(corner) - window_.at(next));
    const Point rail = window_.knees[corner].rail;
    // A long lane's far turn does not feel this end, so most of the lane can be left out.
    bool is_own = rail != Point{} && std::abs(cross(rail, lane)) < kNoiseM / 1000;
    if (is_own) {
      Window shorter = window_;
      shorter.knees[corner].point.at = window_.at(corner) - lane * slack_m;
      is_own = distance(window_.at(corner), window_.at(next)) > slack_m + rules_.reach_m &&
               distance(shorter.chords_at(next, rules_)[kTurnChords / 2],
                        window_.chords_at(next, rules_)[kTurnChords / 2]) < kNoiseM &&
               distance(end_of(shorter.chords_at(next, rules_), -side),
                        end_of(window_.chords_at(next, rules_), -side)) < kNoiseM;
    }
    const std::size_t inner = is_own ? corner : next;
    if (inner == 0 || inner + 1 == window_.knees.size()) return {window_.at(inner), {}, false, 0};
    const Point inwards = unit(window_.at(inner) - window_.at(beyond(inner)));
    const Point entry = end_of(window_.chords_at(inner, rules_), side);
    const double room_m =
        dot(entry - end_of(window_.chords_at(beyond(inner), rules_), -side), inwards);
    const Point at =
        entry - inwards * std::clamp(room_m, 0.0, is_own || !rules_.chooses_turns() ? slack_m : 0);
    return {at, inwards, is_own, is_own ? dot(window_.at(inner) - at, inwards) - slack_m : 0};
  }

  [[nodiscard]] std::size_t first_traced(const Window& window) const {
    return window.head - (anchors_[0].is_on_own_leg ? 0 : 1);
  }

  /// With all fines but those for crossings, which are dear to find.
  [[nodiscard]] double time_of(const Window& window) {
    double time_s = 0;
    if (rules_.rounds_turns) {
      waypoints_.clear();
      for (const Knee& knee : window.knees) waypoints_.push_back(rules_.waypoint_of(knee.point));
      time_s = rules_.fined_time_s(waypoints_);
    }
    // Only the legs and corners next to those that move can change.
    const std::size_t first = window.head - std::min<std::size_t>(window.head, 2);
    double turns = reversal_turns(std::min(window.knees.size(), window.end() + 2) - first,
                                  [&](std::size_t i) { return window.at(first + i); });
    for (std::size_t i = window.head; i <= window.end(); ++i) {
      const double leg_m = window.leg_m(i);
      turns += short_leg_turns(leg_m, rules_.reach_m);
      if (!rules_.rounds_turns) time_s += rules_.fined_time_s(leg_m);
    }
    return time_s + rules_.blemish_s * turns;
  }

  [[nodiscard]] double crossing_fines_s(const Window& window) const {
    if (rules_.blemish_s == 0) return 0;
    double turns = 0;
    for (std::size_t i = window.head; i <= window.end(); ++i) {
      const Segment leg{window.at(i - 1), window.at(i)};
      for (const Segment& other : others_) turns += crossing_turns(leg, other, rules_.reach_m);
      for (std::size_t k = window.head; k + 1 < i; ++k)
        turns += crossing_turns(leg, {window.at(k - 1), window.at(k)}, rules_.reach_m);
    }
    return rules_.blemish_s * turns;
  }

  /// Works out the turns and their swath. False if they reach past an anchor.
  bool trace(const Window& window) {
    turns_.clear();
    swath_.clear();
    const std::size_t first = first_traced(window);
    const std::size_t end = window.end() + (anchors_[1].is_on_own_leg ? 0 : 1);
    if (first >= end) return false;
    Point from = anchors_[0].at;
    for (std::size_t i = first; i < end; ++i) {
      const TurnChords& chords = turns_.emplace_back(window.chords_at(i, rules_));
      swath_.add_straight(from, chords.front());
      swath_.add_turn(window.at(i), chords);
      from = chords.back();
    }
    swath_.add_straight(from, anchors_[1].at);
    const auto keeps = [](const Anchor& anchor, Point corner, Point entry) {
      return std::abs(cross(anchor.inwards, corner - anchor.at)) < kNoiseM &&
             dot(anchor.inwards, corner - anchor.at) >= anchor.least_m - kNoiseM &&
             dot(anchor.inwards, entry - anchor.at) >= -kNoiseM;
    };
    return keeps(anchors_[0], window.at(first), turns_.front().front()) &&
           keeps(anchors_[1], window.at(end - 1), from);
  }

  /// Of the window that was traced last.
  [[nodiscard]] bool is_safe(const Window& window) const {
    for (std::size_t i = window.head; i <= window.end(); ++i) {
      const bool is_old = window.knees.size() == window_.knees.size() &&
                          window.at(i - 1) == window_.at(i - 1) && window.at(i) == window_.at(i);
      if (!is_old && !rules_.airspace.is_clear(window.at(i - 1), window.at(i))) return false;
    }
    for (std::size_t i = 0; i < turns_.size(); ++i) {
      if (!rules_.is_clear(window.at(first_traced(window) + i), turns_[i])) return false;
    }
    return true;
  }

  /// A point of the duty that the swath misses. Vertices are quick to try, and most tries fail
  /// where an earlier one did.
  std::optional<Point> missed_vertex() {
    for (const Point point : misses_) {
      if (!swath_.reaches(point)) return point;
    }
    shared_.clear();
    for (const Shard& shard : duty_) {
      if (swath_.holds(shard)) continue;
      for (const Point vertex : shard.vertices) {
        if (!swath_.reaches(vertex)) return misses_.emplace_back(vertex);
      }
      shared_.push_back(&shard);
    }
    return std::nullopt;
  }

  std::optional<Point> missed_inside() {
    rest_.clear();
    for (std::size_t i = 0; i < shared_.size() && rest_.empty(); ++i)
      swath_.append_uncovered(*shared_[i], rest_, [](const Shard&) { return false; });
    if (rest_.empty()) return std::nullopt;
    const Shard& largest = *std::ranges::max_element(rest_, {}, &Shard::area_m2);
    const Point* vertex =
        std::ranges::find_if(largest.vertices, [&](Point point) { return !swath_.reaches(point); });
    return misses_.emplace_back(vertex == largest.vertices.end() ? largest.centre() : *vertex);
  }

  /// Moves the corner whose turn comes nearest to the ground.
  void repair(Window& window, Point ground, Nudges& nudges) const {
    std::size_t corner = window.head;
    Point nearest;
    double nearest_m2 = kInfinity;
    for (std::size_t i = window.head; i < window.end(); ++i) {
      const TurnChords& chords = turns_[i - first_traced(window)];
      const auto offer_point = [&](Point point) {
        const double away_m2 = dot(point - ground, point - ground);
        if (away_m2 >= nearest_m2) return;
        nearest_m2 = away_m2;
        nearest = point;
        corner = i;
      };
      for (std::size_t k = 1; k < chords.size() && chords.front() != chords.back(); ++k)
        offer_point(nearest_on({chords.at(k - 1), chords.at(k)}, ground));
      for (const std::size_t other : {i - 1, i + 1})
        offer_point(nearest_on(
            {other < i ? chords.front() : chords.back(), lerp(window.at(i), window.at(other), 0.5)},
            ground));
    }
    nudges.reach_for(window, corner, unit(ground - nearest),
                     std::max(distance(nearest, ground) - rules_.reach_m,
                              kTuned.least_step_reaches * rules_.reach_m / 4));
  }

  /// Takes the window, repaired if need be, if it is sound and takes less than `most_s`.
  bool offer(Window& window, double most_s, Nudges& nudges) {
    for (int repairs = 0; repairs <= kTuned.repairs; ++repairs) {
      nudges.fit_turns(window);
      double time_s = time_of(window);
      if (!(time_s < most_s) || !trace(window)) return false;
      std::optional<Point> missed = missed_vertex();
      if (!missed) {
        time_s += crossing_fines_s(window);
        if (time_s >= most_s || !is_safe(window)) return false;
      }
      if (!missed && !(missed = missed_inside())) {
        if (rules_.allows && !rules_.allows(window_.path(), window.path())) return false;
        window_ = window;
        time_s_ = time_s;
        return true;
      }
      if (window.corners() == 0) return false;
      repair(window, *missed, nudges);
    }
    return false;
  }

  const TurnRules& rules_;
  Window window_;
  Random random_;
  Swath swath_;
  std::vector<Waypoint> waypoints_;
  std::array<Anchor, 2> anchors_;
  double time_s_ = 0;
  std::vector<Segment> others_;
  Shards duty_;
  std::vector<TurnChords> turns_;
  Path misses_;
  std::vector<const Shard*> shared_;
  Shards rest_;
};

}  // namespace boustro::detail
