#include "boustro/cover/detail/grid/blocks.hpp"

#include "boustro/route/detail/lane_link.hpp"

namespace boustro::detail {
namespace {

bool lie_abreast(const GridRow& one, const GridRow& other) {
  return one.front().span.low < other.back().span.high &&
         other.front().span.low < one.back().span.high;
}

/// The index of the only one of `others` that lies abreast of the row.
std::optional<std::size_t> only_neighbour(const GridRow& row, std::span<const GridRow> others) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < others.size(); ++i) {
    if (lie_abreast(row, others[i]) && std::exchange(found, i)) return std::nullopt;
  }
  return found;
}

bool goes_on(const GridLane& lane, const GridLane& next, const Airspace& airspace,
             double spacing_m) {
  constexpr double kLongestDetourSweeps = 1.5;
  const Segment across{lane.tracks[0].to, next.tracks[0].from};
  if (length(across) > kSmallObstacleSweeps * spacing_m) return false;
  const std::optional<Path> way = find_good_path(airspace, CostModel{DistanceCostModel{}},
                                                 across.from, across.to, kCornersWorthSearching);
  return way && length_of(*way) <= length(across) + kLongestDetourSweeps * spacing_m;
}

void fly(const GridRow& row, bool is_forwards, Way& way) {
  for (std::size_t i = 0; i < row.size(); ++i)
    way.push_back(is_forwards ? row[i].tracks[0] : row[row.size() - 1 - i].tracks[1]);
}

}  // namespace

std::map<int, Intervals> ground_by_line(const Grid& grid, const Shards& ground,
                                        double half_width_m) {
  std::map<int, Intervals> lines;
  for (const Shard& shard : ground) {
    const Box box = extent_in(grid.frame, shard.vertices).grown(half_width_m);
    const int first = 1 + static_cast<int>(std::ceil(box.low.y / grid.spacing_m));
    for (int line = std::max(first, 1); grid.y_of(line) < box.high.y; ++line) {
      const double y = grid.y_of(line);
      const Shard part{
          part_within(shard.vertices, grid.frame,
                      {{box.low.x, y - half_width_m}, {box.high.x, y + half_width_m}})};
      if (part.is_void()) continue;
      const Box own = extent_in(grid.frame, part.vertices);
      lines[line].push_back({own.low.x, own.high.x});
    }
  }
  for (auto& [line, stretches] : lines) merge(stretches, kPromiseM / 10);
  return lines;
}

std::vector<GridBlock> blocks_of(std::span<const GridLane> lanes, const Airspace& airspace,
                                 double spacing_m) {
  std::map<int, std::vector<GridRow>> lines;
  for (const GridLane& lane : lanes) {
    std::vector<GridRow>& rows = lines[lane.line];
    if (rows.empty() || !goes_on(rows.back().back(), lane, airspace, spacing_m))
      rows.emplace_back();
    rows.back().push_back(lane);
  }
  // A block ends where rows part or join, as a boustrophedon cell does.
  std::vector<GridBlock> blocks;
  std::vector<std::size_t> blocks_before;
  for (const auto& [line, rows] : lines) {
    std::span<const GridRow> before;
    if (lines.contains(line - 1)) before = lines.at(line - 1);
    std::vector<std::size_t> own_blocks;
    for (const GridRow& row : rows) {
      std::optional<std::size_t> neighbour = only_neighbour(row, before);
      if (neighbour && !only_neighbour(before[*neighbour], rows)) neighbour.reset();
      if (before.size() == 1 && rows.size() == 1) neighbour = 0;
      own_blocks.push_back(neighbour ? blocks_before[*neighbour] : blocks.size());
      if (!neighbour) blocks.emplace_back();
      blocks[own_blocks.back()].push_back(row);
    }
    blocks_before = std::move(own_blocks);
  }
  return blocks;
}

std::vector<Way> ways_of(const GridBlock& block) {
  std::vector<Way> ways;
  for (std::size_t first_back = 0; first_back < std::min<std::size_t>(2, block.size());
       ++first_back) {
    Way up;
    Way down;
    for (std::size_t i = 0; i < block.size(); ++i) {
      const std::size_t from_last = block.size() - 1 - i;
      fly(block[i], i % 2 == first_back, up);
      fly(block[from_last], from_last % 2 != first_back, down);
    }
    ways.insert(ways.end(), {up, down});
  }
  return ways;
}

std::vector<NumberedLane> numbered(std::span<const GridLane> lanes) {
  std::vector<NumberedLane> all;
  for (const GridLane& lane : lanes) {
    for (const Segment& track : lane.tracks) all.push_back({track, lane.line});
  }
  return all;
}

}  // namespace boustro::detail
