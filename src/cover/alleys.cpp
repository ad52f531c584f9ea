#include "boustro/cover/detail/alleys.hpp"

#include "boustro/cover/detail/tree_rows.hpp"
#include "boustro/decompose/detail/winding_lanes.hpp"

namespace boustro::detail {
namespace {

/// Where a lane may pass at `x`.
struct AlleyGate {
  double x;
  Interval y;
};

/// Through the gates, with each leg as long as it can be.
Path threaded(std::span<const AlleyGate> gates) {
  Interval level = gates[0].y;
  for (const AlleyGate& gate : gates) {
    if (gate.y.low > level.high || gate.y.high < level.low) break;
    level = {std::max(level.low, gate.y.low), std::min(level.high, gate.y.high)};
  }
  Path path{{gates[0].x, level.middle()}};
  for (std::size_t next = 1; next < gates.size();) {
    const Point from = path.back();
    Interval slopes{-kInfinity, kInfinity};
    double wanted = 0;
    for (; next < gates.size(); ++next) {
      const double run_m = std::max(gates[next].x - from.x, kPromiseM);
      const Interval own{(gates[next].y.low - from.y) / run_m,
                         (gates[next].y.high - from.y) / run_m};
      if (own.low > slopes.high || own.high < slopes.low) {
        wanted = own.middle();
        break;
      }
      slopes = {std::max(slopes.low, own.low), std::min(slopes.high, own.high)};
    }
    const double x = gates[next - 1].x;
    path.push_back({x, from.y + std::clamp(wanted, slopes.low, slopes.high) * (x - from.x)});
  }
  return path;
}

/// The lane along the row's high side, or with a `side` of -1 its low one. It keeps within `room`,
/// and passes each tree so near that it and a lane across leave nothing beside that tree.
Path lane_beside(const TreeRow& row, double side, Interval ends, Interval room, double reach_m) {
  // For lanes that pass at a slant.
  const double margin_m = reach_m / 30;
  if (side < 0) room = {-room.high, -room.low};
  room.low = std::min(room.low, room.high);
  std::vector<AlleyGate> gates{{ends.low, room}};
  for (const RowTree& tree : row.trees) {
    const double middle_m = side * tree.box.centre().y;
    const double nearest_m =
        std::clamp(middle_m + tree.box.size().y / 2 + margin_m, room.low, room.high);
    const double farthest_m =
        middle_m + tree.inner_radius_m / std::numbers::sqrt2 + reach_m - 3 * margin_m;
    gates.push_back(
        {tree.box.centre().x, {nearest_m, std::clamp(farthest_m, nearest_m, room.high)}});
  }
  gates.push_back({ends.high, room});
  Path lane = threaded(gates);
  for (Point& point : lane) point.y *= side;
  return lane;
}

/// Between that row and the one before, or the side of the extent.
Interval alley_below(std::span<const TreeRow> rows, std::size_t row, const Box& extent) {
  return {row > 0 ? rows[row - 1].box.high.y : extent.low.y,
          row < rows.size() ? rows[row].box.low.y : extent.high.y};
}

/// Adds straight lanes where those beside the rows would leave some of the alley, and returns the
/// band that they cover. It has no width if there are none.
Interval fill_alley(const TreeRow* below, const TreeRow* above, const Box& extent, double reach_m,
                    std::vector<Path>& lanes) {
  // The lanes beside the rows can stand back a little, to spare one.
  constexpr double kSparedSweeps = 0.2;
  const Interval rest{below != nullptr ? below->box.high.y + reach_m : extent.low.y,
                      above != nullptr ? above->box.low.y - reach_m : extent.high.y};
  const int count =
      std::max(0, static_cast<int>(std::ceil(rest.size() / (2 * reach_m) - kSparedSweeps)));
  const double width_m = 2 * reach_m * count;
  double low_m = rest.middle() - width_m / 2;
  if (below == nullptr) low_m = rest.low;
  if (above == nullptr) low_m = rest.high - width_m;
  for (int lane = 0; lane < count; ++lane) {
    const double y = low_m + (2 * lane + 1) * reach_m;
    lanes.push_back({{extent.low.x, y}, {extent.high.x, y}});
  }
  return {low_m, low_m + width_m};
}

/// They cover all of the extent, but for the ground between the trees of a row.
std::vector<Path> lanes_along_rows(std::span<const TreeRow> rows, const Box& extent,
                                   double reach_m) {
  const Interval ends{extent.low.x, extent.high.x};
  std::vector<Path> lanes;
  for (std::size_t i = 0; i <= rows.size(); ++i) {
    const TreeRow* below = i > 0 ? &rows[i - 1] : nullptr;
    const TreeRow* above = i < rows.size() ? &rows[i] : nullptr;
    const Interval band = fill_alley(below, above, extent, reach_m, lanes);
    const Interval alley = alley_below(rows, i, extent);
    if (below != nullptr)
      lanes.push_back(lane_beside(*below, 1, ends, {band.low - reach_m, alley.high}, reach_m));
    if (above != nullptr)
      lanes.push_back(lane_beside(*above, -1, ends, {alley.low, band.high + reach_m}, reach_m));
  }
  for (const TreeRow& row : rows) {
    for (const Interval treeless :
         {Interval{ends.low, row.box.low.x}, Interval{row.box.high.x, ends.high}}) {
      if (treeless.size() > 4 * reach_m)
        lanes.push_back({{treeless.low, row.box.centre().y}, {treeless.high, row.box.centre().y}});
    }
  }
  return lanes;
}

/// They cover that ground, and so go no farther than the trees.
std::vector<Path> lanes_across_rows(std::span<const TreeRow> columns, const Box& extent,
                                    double reach_m) {
  std::vector<Path> lanes;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Box& box = columns[i].box;
    const Interval ends{box.low.x, box.high.x};
    const double middle_m = box.centre().y;
    lanes.push_back(lane_beside(columns[i], -1, ends,
                                {alley_below(columns, i, extent).low, middle_m}, reach_m));
    lanes.push_back(lane_beside(columns[i], 1, ends,
                                {middle_m, alley_below(columns, i + 1, extent).high}, reach_m));
  }
  return lanes;
}

}  // namespace

double bare_cost(const Draft& draft, const CoverRequest& request) {
  double total = 0;
  Point end{kInfinity, kInfinity};
  for (const Task& task : draft.tasks) {
    for (const Segment& lane : task.ways[0]) {
      total += cost_along(request.cost, lane);
      if (distance(std::exchange(end, lane.to), lane.from) > kPromiseM)
        total += request.cost.leg_cost(request.sweep_distance);
    }
  }
  return total;
}

std::optional<Draft> alleys_draft(const CoverRequest& request) {
  const auto planting = tree_rows_of(request.target, request.sweep_distance);
  if (!planting) return std::nullopt;
  const double reach_m = request.sweep_distance / 2;
  Region fields;
  Path vertices;
  for (const Polygon& polygon : request.target) {
    fields.push_back({polygon.outline});
    vertices.insert(vertices.end(), polygon.outline.begin(), polygon.outline.end());
  }
  const Boundary outlines{fields};
  Draft draft;
  const auto add = [&](const TreeRows& rows, const auto& lanes_of_rows) {
    const Frame& frame = rows.frame;
    for (const Segment& leg :
         legs_of(lanes_of_rows(rows.rows, extent_in(frame, vertices), reach_m))) {
      for (const Segment& part :
           cut_by({frame.to_world(leg.from), frame.to_world(leg.to)}, outlines.edges())) {
        if (length(part) < reach_m || !outlines.contains(lerp(part.from, part.to, 0.5))) continue;
        for (const Segment& lane : free_parts(part, request.graph.airspace())) {
          if (length(lane) >= reach_m)
            draft.tasks.push_back(Task::either_way({lane.from, lane.to}));
        }
      }
    }
  };
  add(planting->front(), lanes_along_rows);
  add(planting->back(), lanes_across_rows);
  return draft;
}

}  // namespace boustro::detail
