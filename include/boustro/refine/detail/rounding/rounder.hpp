#pragma once

#include "boustro/refine/detail/ground.hpp"
#include "boustro/refine/detail/rounding/turn_shaper.hpp"

namespace boustro::detail {

/// Moves the waypoints of finished sorties to make them quicker and tidier, and rounds their turns
/// if the rules say so. They are safe and complete after every step.
class Rounder {
 public:
  /// The rules and the ground must outlive it.
  Rounder(const TurnRules& rules, const Ground& ground, std::span<const Route> sorties);

  /// Reshapes every corner that many times. Ends early if `should_go_on`, which is told the share
  /// done, returns false. The first round is always finished, as it gains far more than any other.
  /// The threads do not change the result.
  void anneal(std::size_t rounds, Random& random, unsigned threads,
              const std::function<bool(double)>& should_go_on);

  [[nodiscard]] std::vector<Route> sorties() const;

 private:
  using Id = SegmentGrid::Id;
  static constexpr Id kNone = std::numeric_limits<Id>::max();

  /// Corners are linked, so that their ids in the grid outlast those that come and go.
  struct Node {
    RoutePoint point;
    TurnChords chords;
    Id previous = kNone;
    Id next = kNone;
    bool is_locked = false;
  };

  /// A window while it is reshaped, and the ids of its knees.
  struct Piece {
    std::vector<Id> ids;
    TurnShaper shaper;
    bool has_changed = false;
  };

  /// The one that begins here. It has no length at the end of a sortie.
  [[nodiscard]] Segment leg_from(Id id) const;
  [[nodiscard]] Point rail_of(Id id, Random& random) const;
  [[nodiscard]] bool is_movable(Id id) const;
  /// The corners that may move, in groups for a window each.
  [[nodiscard]] std::vector<std::vector<Id>> groups(Random& random) const;
  [[nodiscard]] Piece piece_of(std::vector<Id> ids, Random& random) const;
  /// Takes groups out of `waiting` that can be reshaped side by side: they share neither a knee nor
  /// any ground.
  [[nodiscard]] std::vector<Piece> take_batch(std::vector<std::vector<Id>>& waiting,
                                              Random& random) const;
  [[nodiscard]] std::vector<Segment> legs_beside(const Piece& piece) const;
  [[nodiscard]] Shards duty_of(const std::vector<Id>& ids, TurnShaper& shaper) const;
  void replace(const std::vector<Id>& ids, const Window& window);
  void update_turn(Id id);

  const TurnRules& rules_;
  const Ground& ground_;
  std::vector<Node> nodes_;
  std::vector<Id> firsts_;
  SegmentGrid grid_;
  /// The farthest that any turn strays from its legs.
  double deepest_m_ = 0;
};

}  // namespace boustro::detail
