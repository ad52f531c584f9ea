#pragma once

#include "boustro/route/detail/routing.hpp"
#include "boustro/wing/detail/wing_lanes.hpp"

namespace boustro::detail {

/// One way of a lane, which must outlive it.
struct LaneRun {
  const WingLane* lane;
  Segment way;

  [[nodiscard]] Pose entry() const { return {way.from, direction_of(way)}; }
  [[nodiscard]] Pose exit() const { return {way.to, direction_of(way)}; }
};

inline std::vector<const WingLane*> pointers_to(std::span<const WingLane> lanes) {
  std::vector<const WingLane*> all;
  for (const WingLane& lane : lanes) all.push_back(&lane);
  return all;
}

/// From a pad over some lanes to a pad.
struct WingTour {
  Point from;
  std::vector<LaneRun> runs;
  Point to;
  double time_s = 0;

  /// The two ends of the link before that run, or after the last.
  [[nodiscard]] std::pair<Pose, Pose> ends_of_link(std::size_t i) const {
    return {i == 0 ? Pose{from} : runs[i - 1].exit(), i < runs.size() ? runs[i].entry() : Pose{to}};
  }
};

/// The E-GTSP with a node for each way of each lane, and one for the pads.
class WingOrder {
 public:
  /// The map and the lanes must outlive it. Precondition: there is a lane.
  WingOrder(const TurnMap& map, std::span<const WingLane* const> lanes, Point from, Point to,
            unsigned threads);

  /// With links round obstacles only guessed at. It may be called from several threads at once.
  [[nodiscard]] WingTour rough_tour(const AnySolver& solver, const GtspOptions& options) const;
  /// Works out the links that the best tour takes, and solves again until it takes no others, at
  /// first with the quick effort. The time is infinite if a link is not found.
  [[nodiscard]] WingTour true_tour(const AnySolver& solver, GtspOptions options,
                                   double quick_effort);

 private:
  [[nodiscard]] Pose exit_of(std::size_t node) const;
  [[nodiscard]] Pose entry_of(std::size_t node) const;
  [[nodiscard]] std::vector<std::size_t> twins() const;
  void set_link(std::size_t from, std::size_t to, TurnMap::Estimate link);
  /// Makes the costs of its links exact. True if they all were.
  bool work_out(const Tour& nodes);
  [[nodiscard]] Tour solved(const AnySolver& solver, const GtspOptions& options) const;
  [[nodiscard]] WingTour tour_of(const Tour& nodes) const;

  const TurnMap& map_;
  Point from_;
  Point to_;
  /// Node i + 1 is the run at index i.
  std::vector<LaneRun> runs_;
  GtspProblem gtsp_;
  std::vector<char> is_exact_;
};

}  // namespace boustro::detail
