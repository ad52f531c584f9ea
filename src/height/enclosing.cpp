#include <queue>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/height/detail/outlines.hpp"

namespace boustro::detail {
namespace {

/// Takes vertices out of a ring by steps that only add to its inside, the smallest step first: it
/// bridges a hollow corner, or lets the two neighbours of an edge meet beyond that.
class Encloser {
 public:
  Encloser(const Ring& ring, double tolerance_m)
      : ring_(ring), tolerance_m_(tolerance_m), count_(ring.size()) {
    for (std::size_t i = 0; i < count_; ++i)
      corners_.push_back({ring[i], (i + count_ - 1) % count_, (i + 1) % count_});
    for (std::size_t i = 0; i < count_; ++i) offer(i);
  }

  Ring run() {
    // A triangle has corners so sharp that the wall distance would stand far off them.
    const std::size_t fewest = signed_area_m2(ring_) > 0 ? 4 : 2;
    std::size_t kept = 0;
    while (count_ > fewest && !steps_.empty()) {
      const auto [moves_corner, added_m2, corner, version] = steps_.top();
      steps_.pop();
      if (version == corners_[corner].version) kept = take(corner);
    }
    Ring simple;
    for (std::size_t i = 0; count_ > 2 && i < count_; ++i, kept = corners_[kept].next)
      simple.push_back(corners_[kept].at);
    return simple;
  }

 private:
  struct Corner {
    Point at;
    std::size_t previous;
    std::size_t next;
    /// Tells stale steps.
    std::size_t version = 0;
  };

  /// Without its corner, and with the next one moved there.
  struct Step {
    Point next_at;
    double added_m2;
  };

  [[nodiscard]] std::optional<Step> step_at(std::size_t index) const {
    constexpr double kSharpestCosine = -0.2;
    const Corner& corner = corners_[index];
    const Point a = corners_[corner.previous].at;
    const Point b = corner.at;
    const Point c = corners_[corner.next].at;
    const Point d = corners_[corners_[corner.next].next].at;
    if (cross(b - a, c - b) <= 0) return Step{c, -cross(b - a, c - b) / 2};
    if (cross(c - b, d - c) <= 0 || cross(b - a, d - c) <= 0 ||
        dot(unit(b - a), unit(d - c)) < kSharpestCosine)
      return std::nullopt;
    const std::optional<double> steps = steps_to_line(b, b - a, {c, d});
    if (!steps) return std::nullopt;
    const Point apex = b + (b - a) * *steps;
    return Step{apex, cross(apex - b, c - b) / 2};
  }

  /// Whether the ring's own vertices stay near the new edges, and the moved corner near those.
  [[nodiscard]] bool is_near(std::size_t index, Point next_at) const {
    const Corner& corner = corners_[index];
    const std::size_t last = corners_[corner.next].next;
    const Segment before{corners_[corner.previous].at, next_at};
    const Segment after{next_at, corners_[last].at};
    // A corner that was moved lies before some of the vertices that it stands for.
    const Segment beyond{corners_[last].at, corners_[corners_[last].next].at};
    double apex_m = kInfinity;
    std::size_t i = corner.previous;
    do {
      const Segment edge{ring_[i], ring_[(i + 1) % ring_.size()]};
      apex_m = std::min(apex_m, distance_to(edge, next_at));
      i = (i + 1) % ring_.size();
      if (i != last && std::min({distance_to(before, edge.to), distance_to(after, edge.to),
                                 distance_to(beyond, edge.to)}) > tolerance_m_)
        return false;
    } while (i != last);
    return apex_m <= tolerance_m_;
  }

  void offer(std::size_t index) {
    ++corners_[index].version;
    if (const std::optional<Step> step = step_at(index); step && is_near(index, step->next_at))
      steps_.emplace(step->next_at != corners_[corners_[index].next].at, step->added_m2, index,
                     corners_[index].version);
  }

  /// Returns a corner that stays.
  std::size_t take(std::size_t index) {
    const auto [at, previous, next, version] = corners_[index];
    corners_[next].at = step_at(index).value().next_at;
    corners_[next].previous = previous;
    corners_[previous].next = next;
    ++corners_[index].version;
    --count_;
    for (const std::size_t near :
         {corners_[previous].previous, previous, next, corners_[next].next})
      offer(near);
    return next;
  }

  /// Bridges come first, or corners would be moved out on either side of a notch.
  using Offer = std::tuple<bool, double, std::size_t, std::size_t>;

  const Ring& ring_;
  double tolerance_m_;
  std::size_t count_;
  std::vector<Corner> corners_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> steps_;
};

}  // namespace

Ring enclosing(const Ring& ring, double tolerance_m) { return Encloser{ring, tolerance_m}.run(); }

}  // namespace boustro::detail
