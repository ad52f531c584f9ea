#pragma once

#include <array>

#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/refine/detail/footprint.hpp"

namespace boustro::detail {

/// A turn as the search sees it: chords from one leg to the next. All one point at a stop.
using TurnChords = std::array<Point, kTurnChords + 1>;

/// The ground that a stretch of rounded route surely covers.
///
/// Outside a corner that is what the turn's chords reach, and inside it what the legs would. Every
/// convex curve between the two reaches as much, so it holds for the true turn and any smaller one.
class Swath {
 public:
  explicit Swath(double reach_m) : reach_m_(reach_m) {}

  void clear() {
    straights_.clear();
    turns_.clear();
    parts_.clear();
  }

  void add_straight(Point from, Point to) { straights_.emplace_back(Segment{from, to}, reach_m_); }

  void add_turn(Point corner, const TurnChords& chords) {
    if (chords.front() == chords.back()) return;
    const Point in = unit(corner - chords.front());
    const Point out = unit(chords.back() - corner);
    const double side = cross(in, out) < 0 ? -1 : 1;
    Box box = box_of(chords);
    box.add(corner);
    turns_.push_back({corner, in * side, out * side, box.grown(reach_m_ + kPromiseM), parts_.size(),
                      distance(corner, chords[kTurnChords / 2]) > reach_m_});
    parts_.emplace_back(Segment{chords.front(), corner}, reach_m_);
    parts_.emplace_back(Segment{corner, chords.back()}, reach_m_);
    for (std::size_t i = 1; i < chords.size(); ++i)
      parts_.emplace_back(Segment{chords.at(i - 1), chords.at(i)}, reach_m_);
  }

  [[nodiscard]] bool reaches(Point point) const {
    const auto any = [&](std::span<const Footprint> footprints) {
      return std::ranges::any_of(
          footprints, [&](const Footprint& one) { return one.reaches(point, kMarginM); });
    };
    return any(straights_) || std::ranges::any_of(turns_, [&](const Turn& turn) {
             if (!turn.box.overlaps({point, point})) return false;
             const bool is_inside = cross(turn.in, point - turn.corner) > 0 &&
                                    cross(turn.out, point - turn.corner) > 0;
             return is_inside ? any(legs_of(turn)) && (!turn.is_deep || any(chords_of(turn)))
                              : any(chords_of(turn));
           });
  }

  /// A quick test, which may say no where the answer is yes.
  [[nodiscard]] bool holds(const Shard& shard) const {
    return std::ranges::any_of(straights_, [&](const Footprint& straight) {
      return straight.holds(shard.vertices, kMarginM);
    });
  }

  /// Appends what it leaves of the shard: a little too much perhaps, but never too little.
  /// Parts that are `is_idle` are dropped as they arise, which spares cutting them further.
  template <std::predicate<const Shard&> Idle>
  void append_uncovered(const Shard& shard, Shards& rest, const Idle& is_idle) const {
    const std::size_t first = rest.size();
    const auto drop_idle = [&] {
      rest.erase(
          std::remove_if(rest.begin() + static_cast<std::ptrdiff_t>(first), rest.end(), is_idle),
          rest.end());
    };
    detail::append_uncovered(shard, straights_, rest);
    drop_idle();
    // An arc is cut along its chords, and cutting again takes most of what that leaves.
    constexpr int kPasses = 3;
    for (int pass = 0; pass < kPasses && rest.size() > first && !turns_.empty(); ++pass) {
      for (const Turn& turn : turns_) subtract(turn, rest, first);
      drop_idle();
      const auto is_bitten = [&](const Shard& part) { return reaches(part.centre()); };
      if (std::none_of(rest.begin() + static_cast<std::ptrdiff_t>(first), rest.end(), is_bitten))
        break;
      for (const Footprint& straight : straights_) straight.subtract_from(rest, first);
    }
  }

 private:
  static constexpr double kMarginM = 0.9 * Footprint::kForgivenM;

  struct Turn {
    Point corner;
    /// Along the legs, with the inside of the corner on their left.
    Point in;
    Point out;
    Box box;
    std::size_t first_part;
    /// It cuts off more than the reach, so the legs cannot answer for all of the inside.
    bool is_deep;
  };

  [[nodiscard]] std::span<const Footprint> legs_of(const Turn& turn) const {
    return std::span{parts_}.subspan(turn.first_part, 2);
  }
  [[nodiscard]] std::span<const Footprint> chords_of(const Turn& turn) const {
    return std::span{parts_}.subspan(turn.first_part + 2, kTurnChords);
  }

  void subtract(const Turn& turn, Shards& shards, std::size_t first) const {
    const auto cut = [&](const Shard& part, std::span<const Footprint> footprints) {
      if (!part.is_void()) detail::append_uncovered(part, footprints, shards);
    };
    // Backwards, so that a shard which takes the place of a removed one is already done.
    for (std::size_t i = shards.size(); i-- > first;) {
      const auto touches = [&](const Footprint& chord) { return chord.may_touch(shards[i]); };
      if (!turn.box.overlaps(shards[i].box) || std::ranges::none_of(chords_of(turn), touches))
        continue;
      const Shard::Vertices whole = shards[i].vertices;
      Shard::Vertices beside_in;
      Shard::Vertices beside_out;
      Shard::Vertices rest;
      Shard::Vertices wedge;
      split(whole, turn.corner, turn.in, rest, beside_in);
      split(rest, turn.corner, turn.out, wedge, beside_out);
      const Shard inside{wedge};
      if (inside.is_void()) {
        cut(Shard{whole}, chords_of(turn));
      } else {
        cut(Shard{beside_in}, chords_of(turn));
        cut(Shard{beside_out}, chords_of(turn));
        cut(inside, legs_of(turn));
        if (turn.is_deep) cut(inside, chords_of(turn));
      }
      if (i + 1 < shards.size()) shards[i] = std::move(shards.back());
      shards.pop_back();
    }
  }

  double reach_m_;
  std::vector<Footprint> straights_;
  std::vector<Turn> turns_;
  std::vector<Footprint> parts_;  // Of each turn, its two legs and then its chords.
};

}  // namespace boustro::detail
