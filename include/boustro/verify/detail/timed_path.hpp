#pragma once

#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/verify/check.hpp"

namespace boustro::detail {

/// Where a sortie is from its lift-off to its touch-down, as short chords in a tree of boxes.
class TimedPath {
 public:
  /// A chord, or a run of them.
  struct Span {
    Box box;
    /// From the lift-off.
    Interval time_s;
  };

  /// Precondition: the sortie has its slot filled in.
  TimedPath(const Sortie& sortie, const TimedFlights& flights);

  [[nodiscard]] double duration_s() const { return levels_.back()[0].time_s.high; }

  /// Calls `visit(own span, own chord, other span, other chord)` for each pair of chords, unless
  /// `matters(own span, other span)` is false for them or for any runs that hold them.
  template <class Matters, class Visit>
  requires std::predicate<Matters, Span, Span> &&
      std::invocable<Visit, Span, Segment, Span, Segment>
  void each_pair(const TimedPath& other, const Matters& matters, const Visit& visit) const {
    std::vector<std::pair<Node, Node>> open{{root(), other.root()}};
    while (!open.empty()) {
      const auto [own, theirs] = open.back();
      open.pop_back();
      if (!matters(span_of(own), other.span_of(theirs))) continue;
      if (own.level == 0 && theirs.level == 0) {
        visit(span_of(own), chords_[own.index], other.span_of(theirs), other.chords_[theirs.index]);
      } else if (own.level >= theirs.level) {
        each_child(own, [&, next = theirs](Node child) { open.emplace_back(child, next); });
      } else {
        other.each_child(theirs, [&, next = own](Node child) { open.emplace_back(next, child); });
      }
    }
  }

 private:
  struct Node {
    std::size_t level;
    std::size_t index;
  };

  [[nodiscard]] Node root() const { return {levels_.size() - 1, 0}; }
  [[nodiscard]] const Span& span_of(Node node) const { return levels_[node.level][node.index]; }
  template <std::invocable<Node> Visit>
  void each_child(Node node, const Visit& visit) const {
    if (2 * node.index + 1 < levels_[node.level - 1].size())
      visit(Node{node.level - 1, 2 * node.index + 1});
    visit(Node{node.level - 1, 2 * node.index});
  }

  std::vector<Segment> chords_;
  /// The first has a span for each chord, and each other one for two of the level before.
  std::vector<std::vector<Span>> levels_;
};

}  // namespace boustro::detail
