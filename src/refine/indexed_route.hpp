#pragma once

#include "refine/chain.hpp"
#include "refine/ground.hpp"

namespace boustro::detail {

/// The legs from stop `first` to stop `last`.
struct Span {
  std::size_t first;
  std::size_t last;
};

/// A route whose legs can be found by place. Leg i ends at stop i.
class IndexedRoute {
 public:
  IndexedRoute(Route route, const Box& bounds);

  [[nodiscard]] const Route& stops() const { return stops_; }
  [[nodiscard]] Segment leg(std::size_t index) const {
    return {stops_[index - 1].at, stops_[index].at};
  }
  [[nodiscard]] bool has_role(std::size_t leg, Role role) const {
    return leg > 0 && leg < stops_.size() && stops_[leg].role == role;
  }
  /// The whole link that this leg is part of.
  [[nodiscard]] Span link_around(std::size_t leg) const;
  /// All legs that enter the box, and perhaps some more.
  [[nodiscard]] std::vector<std::size_t> legs_near(const Box& box) const;

  /// A stretch of this route, or a new one.
  struct Part {
    Span kept{};
    bool reversed = false;
    const Route* fresh = nullptr;

    [[nodiscard]] std::size_t kept_legs() const { return kept.last - kept.first; }
    [[nodiscard]] std::size_t kept_leg(std::size_t step) const {
      return reversed ? kept.last - step : kept.first + 1 + step;
    }
  };
  [[nodiscard]] Route assembled(std::span<const Part> parts) const;
  /// Becomes assembled(parts), which keep all legs but the `removed`.
  void rebuild(std::span<const Part> parts, std::span<const Span> removed);

 private:
  SegmentGrid::Id enter(const Segment& leg);

  Route stops_;
  SegmentGrid grid_;
  // The grid knows legs by ids, which survive a rebuild where indices do not.
  std::vector<SegmentGrid::Id> id_of_;
  std::vector<std::size_t> leg_of_;
  std::vector<SegmentGrid::Id> spare_ids_;
};

}  // namespace boustro::detail
