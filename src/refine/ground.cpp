#include "boustro/refine/detail/ground.hpp"

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/rings.hpp"

namespace boustro::detail {
namespace {

// A few swaths, so that a move cuts few shards and a shard meets few legs.
constexpr double kTileReaches = 9;
constexpr double kMostTiles = 60'000;  // Bounds the memory.

/// Whether the edge runs through the shard's inside.
bool runs_through(Segment edge, const Shard::Vertices& vertices) {
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const Segment side{vertices[i], vertices[(i + 1) % vertices.size()]};
    if (length(side) < kNoiseM) continue;
    const double from = cross(direction_of(side), edge.from - side.from) - kNoiseM / 10;
    const double to = cross(direction_of(side), edge.to - side.from) - kNoiseM / 10;
    if (from <= 0 && to <= 0) return false;
    if (from * to < 0)
      (from < 0 ? edge.from : edge.to) = lerp(edge.from, edge.to, from / (from - to));
  }
  return true;
}

/// Splits along the edges that cross the shard until none does, and keeps the parts inside.
void append_inside(const Shard& shard, std::vector<Segment> edges, const Boundary& target,
                   Shards& inside) {
  if (shard.is_void()) return;
  std::erase_if(edges, [&](const Segment& edge) { return !runs_through(edge, shard.vertices); });
  if (edges.empty()) {
    if (target.contains(shard.centre())) inside.push_back(shard);
    return;
  }
  const auto middle = edges.begin() + static_cast<std::ptrdiff_t>(edges.size() / 2);
  const Segment cut = *middle;
  edges.erase(middle);
  for (const Point direction : {direction_of(cut), -direction_of(cut)}) {
    append_inside(Shard{left_part(shard.vertices, cut.from, direction)}, edges, target, inside);
  }
}

Shards outside(const Shards& shards, const Shard& hole) {
  Shards rest;
  for (const Shard& shard : shards) {
    Shards parts;
    Shard::Vertices inside = shard.box.overlaps(hole.box) ? shard.vertices : Shard::Vertices{};
    for (std::size_t i = 0; i < hole.vertices.size(); ++i) {
      const Segment side{hole.vertices[i], hole.vertices[(i + 1) % hole.vertices.size()]};
      if (length(side) < kNoiseM) continue;
      parts.emplace_back(left_part(inside, side.from, -direction_of(side)));
      inside = left_part(inside, side.from, direction_of(side));
    }
    if (Shard{inside}.is_void()) parts = {shard};
    std::ranges::remove_copy_if(parts, std::back_inserter(rest), &Shard::is_void);
  }
  return rest;
}

}  // namespace

Ground::Ground(const Region& target, double reach_m, std::span<const Segment> flown,
               double flown_reach_m)
    : reach_m_(reach_m),
      box_(box_of(target)),
      tile_m_(
          std::max(kTileReaches * reach_m, std::sqrt(box_.size().x * box_.size().y / kMostTiles))),
      centres_(box_, 1) {
  const Boundary boundary{target};
  const SegmentGrid flown_grid{flown};
  for (int row = 0; row * tile_m_ < box_.size().y; ++row) {
    for (int column = 0; column * tile_m_ < box_.size().x; ++column) {
      const Point low = box_.low + Point{column * tile_m_, row * tile_m_};
      const Point high = box_.low + Point{(column + 1) * tile_m_, (row + 1) * tile_m_};
      const Shard tile{{low, {high.x, low.y}, high, {low.x, high.y}}};
      std::vector<Segment> edges;
      for (const auto id : boundary.grid().near(tile.box)) edges.push_back(boundary.edges()[id]);
      Shards inside;
      append_inside(tile, std::move(edges), boundary, inside);
      std::vector<Footprint> covered;
      for (const auto id : flown_grid.near(tile.box.grown(flown_reach_m + kPromiseM)))
        covered.emplace_back(flown[id], flown_reach_m);
      for (const Shard& shard : inside) append_uncovered(shard, covered, shards_);
    }
  }
  index();
}

void Ground::waive(const Shards& gaps, double min_gap_m2) {
  std::vector<Shards> parts(shards_.size());
  for (std::size_t id = 0; id < shards_.size(); ++id) parts[id] = {shards_[id]};
  for (const std::vector<std::size_t>& group : touching_groups(gaps)) {
    double area_m2 = 0;
    for (const std::size_t index : group) area_m2 += gaps[index].area_m2();
    if (area_m2 >= min_gap_m2) continue;
    for (const std::size_t index : group) {
      for (const SegmentGrid::Id id : centres_.near(gaps[index].box.grown(tile_m_ / 2))) {
        parts[id] = outside(parts[id], gaps[index]);
      }
    }
  }
  shards_.clear();
  for (Shards& rest : parts) std::ranges::move(rest, std::back_inserter(shards_));
  index();
}

void Ground::index() {
  centres_ = {box_,
              1 + static_cast<std::size_t>(box_.size().x * box_.size().y / tile_m_ / tile_m_)};
  for (SegmentGrid::Id id = 0; id < shards_.size(); ++id) {
    centres_.insert(id, {shards_[id].box.centre(), shards_[id].box.centre()});
  }
}

std::vector<SegmentGrid::Id> Ground::under(std::span<const Segment> legs) const {
  std::vector<SegmentGrid::Id> ids;
  for (const Segment& leg : legs) {
    const Footprint footprint{leg, reach_m_ + kPromiseM};
    for (const SegmentGrid::Id id : centres_.near(leg, reach_m_ + kPromiseM + tile_m_ / 2)) {
      if (footprint.may_touch(shards_[id])) ids.push_back(id);
    }
  }
  SegmentGrid::sort_unique(ids);
  return ids;
}

Shards Ground::parts_under(std::span<const Segment> legs) const {
  std::vector<Footprint> footprints;
  footprints.reserve(legs.size());
  for (const Segment& leg : legs) footprints.emplace_back(leg, reach_m_ + kPromiseM);
  Shards parts;
  for (const SegmentGrid::Id id : under(legs)) {
    if (const std::optional<Shard> part = part_under(shards_[id], footprints))
      parts.push_back(*part);
  }
  return parts;
}

}  // namespace boustro::detail
