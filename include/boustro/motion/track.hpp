#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/motion/waypoint.hpp"

namespace boustro {

/// The aircraft at one moment. Vectors are east and north, in metres and seconds.
struct State {
  Point position{};
  Point velocity{};
  Point acceleration{};
  /// As Waypoint::z, or 0 where there is none.
  double z = 0;
  /// Clockwise from north: the waypoints' own, or else the course. At rest it is that of the leg
  /// just flown.
  double heading_deg = 0;
};

/// A flight in time: a sum of moves along straight lines. Where two overlap, it rounds a corner.
class Track {
 public:
  /// How far a move has come, how fast it is going, and how fast that changes.
  struct Advance {
    double distance_m;
    double speed_m_s;
    double acceleration_m_s2;
  };

  explicit Track(const Waypoint& start) : end_(start.position()), end_z_(start.z.value_or(0)) {}

  /// Adds a move on to `to`. `advance` is asked from 0 to `duration_s`, and ends at its length.
  /// Precondition: it begins no sooner than the last move began, and ends no sooner than that ends.
  void add_move(const Waypoint& to, double start_s, double duration_s,
                std::function<Advance(double)> advance) {
    const double length_m = distance(end_, to.position());
    const double z = to.z.value_or(0);
    const Point direction = length_m > 0 || moves_.empty() ? detail::unit(to.position() - end_)
                                                           : moves_.back().direction;
    moves_.push_back({start_s, start_s + duration_s, end_, end_z_, direction,
                      length_m > 0 ? (z - end_z_) / length_m : 0, to.heading_deg,
                      std::move(advance)});
    end_ = to.position();
    end_z_ = z;
    wait_until(start_s + duration_s);
  }

  void wait_until(double time_s) { duration_s_ = std::max(duration_s_, time_s); }

  [[nodiscard]] double duration_s() const { return duration_s_; }

  /// Before the flight it is at the start, and after it at the end.
  [[nodiscard]] State at(double time_s) const {
    auto move = std::ranges::upper_bound(moves_, time_s, {}, &Move::end_s);
    State state{.position = move == moves_.end() ? end_ : move->from,
                .z = move == moves_.end() ? end_z_ : move->from_z};
    if (moves_.empty()) return state;
    const auto last = move == moves_.begin() ? move : move - 1;
    std::optional<double> heading_deg = last->heading_deg;
    for (; move != moves_.end() && move->start_s <= time_s; ++move) {
      const Advance now = move->advance(time_s - move->start_s);
      state.position = state.position + move->direction * now.distance_m;
      state.velocity = state.velocity + move->direction * now.speed_m_s;
      state.acceleration = state.acceleration + move->direction * now.acceleration_m_s2;
      state.z += move->slope * now.distance_m;
      heading_deg = move->heading_deg;
    }
    state.heading_deg = heading_deg.value_or(detail::bearing_deg(
        detail::norm(state.velocity) > detail::kNoiseM ? state.velocity : last->direction));
    return state;
  }

 private:
  struct Move {
    double start_s;
    double end_s;
    Point from;
    double from_z;
    Point direction;
    double slope;
    std::optional<double> heading_deg;
    std::function<Advance(double)> advance;
  };

  std::vector<Move> moves_;
  Point end_;
  double end_z_;
  double duration_s_ = 0;
};

}  // namespace boustro
