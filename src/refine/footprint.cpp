#include "boustro/refine/detail/footprint.hpp"

#include <boost/container/small_vector.hpp>

namespace boustro::detail {

inline bool Footprint::is_near(const Box& other) const {
  if (!box_.overlaps(other)) return false;
  const Point ahead = frame_.direction;
  const double across_m = std::abs(ahead.y) * other.size().x + std::abs(ahead.x) * other.size().y;
  return std::abs(cross(ahead, other.centre() - frame_.origin)) <=
         across_m / 2 + reach_m_ + kPromiseM;
}

inline Footprint::View Footprint::view_of(const Shard& shard) const {
  View view{};
  for (const Point vertex : shard.vertices) {
    const Point local = frame_.to_local(vertex);
    view.local.add(local);
    view.farthest_m2 = std::max(view.farthest_m2, away_m2(local));
  }
  const double aside_m = std::max(std::max(view.local.low.y, -view.local.high.y), 0.0);
  const double beyond_m = std::max(std::max(view.local.low.x - length_m_, -view.local.high.x), 0.0);
  view.least_m2 = aside_m * aside_m + beyond_m * beyond_m;
  return view;
}

inline double Footprint::forgiven_m2() const {
  return (reach_m_ + kForgivenM) * (reach_m_ + kForgivenM);
}

inline double Footprint::touched_m2() const {
  const double radius_m = reach_m_ + kCutMarginM - kNoiseM;
  return radius_m * radius_m;
}

bool Footprint::may_touch(const Shard& shard) const {
  return is_near(shard.box) && view_of(shard).least_m2 < touched_m2();
}

void Footprint::keep(const Shard::Vertices& vertices, Shards& rest) const {
  if (vertices.size() < 3 || holds(vertices, kForgivenM)) return;
  if (rest.emplace_back(vertices).is_void()) rest.pop_back();
}

bool Footprint::cut_disc(const Shard::Vertices& vertices, Point centre, int depth,
                         Shards& rest) const {
  if (vertices.size() < 3) return false;
  const double radius_m = reach_m_ + kCutMarginM;
  const auto excess = [&](Point point) {
    return dot(point - centre, point - centre) - radius_m * radius_m;
  };
  // The outline, with the points where it enters the disc and leaves it.
  enum class Kind { outside, enters, leaves };
  boost::container::small_vector<std::pair<Point, Kind>, 16> marks;
  std::size_t first_exit = 0;
  bool has_crossed = false;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const Point from = vertices[i];
    const Point to = vertices[i + 1 < vertices.size() ? i + 1 : 0];
    const bool from_outside = excess(from) > 0;
    const bool to_outside = excess(to) > 0;
    if (from_outside) marks.emplace_back(from, Kind::outside);
    if (!from_outside && !to_outside) continue;
    const double squared = dot(to - from, to - from);
    if (squared == 0) continue;
    const double foot = dot(centre - from, to - from) / squared;
    const double half_squared = foot * foot - excess(from) / squared;
    if (from_outside && to_outside && (foot <= 0 || foot >= 1 || half_squared * squared <= 1e-8))
      continue;
    const double half = std::sqrt(std::max(half_squared, 0.0));
    if (from_outside)
      marks.emplace_back(lerp(from, to, std::clamp(foot - half, 0.0, 1.0)), Kind::enters);
    if (to_outside) {
      first_exit = marks.size();
      marks.emplace_back(lerp(from, to, std::clamp(foot + half, 0.0, 1.0)), Kind::leaves);
    }
    has_crossed = true;
  }
  if (!has_crossed) {
    if (!marks.empty()) keep(vertices, rest);
    return marks.empty();
  }
  Shard::Vertices part;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const auto [point, kind] = marks[(first_exit + i) % marks.size()];
    part.push_back(point);
    if (kind != Kind::enters) continue;
    // A long chord would leave much of the disc behind, so halve its arc.
    const Point chord = part.back() - part.front();
    if (depth < 3 && dot(chord, chord) > radius_m * radius_m) {
      std::array<Shard::Vertices, 2> halves;
      split(part, centre, left_of(chord), halves[0], halves[1]);
      for (const Shard::Vertices& half : halves) cut_disc(half, centre, depth + 1, rest);
    } else {
      keep(part, rest);
    }
    part.clear();
  }
  return true;
}

bool Footprint::cut(Shards& shards, std::size_t index, const Box& local) const {
  const std::size_t before = shards.size();
  const double radius_m = reach_m_ + kCutMarginM;
  const Point ahead = frame_.direction;
  // The first split reads the shard before the list can grow.
  const Shard::Vertices* middle = &shards[index].vertices;
  std::array<Shard::Vertices, 2> middles;
  Shard::Vertices part;
  const auto split_off = [&](Point origin, Point direction) -> const Shard::Vertices& {
    Shard::Vertices& next = middles[middle == middles.data() ? 1 : 0];
    split(*middle, origin, direction, part, next);
    middle = &next;
    return part;
  };
  if (local.high.y > radius_m) keep(split_off(frame_.to_world({0, radius_m}), ahead), shards);
  if (local.low.y < -radius_m) keep(split_off(frame_.to_world({0, -radius_m}), -ahead), shards);
  bool has_touched = false;
  if (local.low.x < 0) {
    has_touched = cut_disc(split_off(frame_.origin, left_of(ahead)), frame_.origin, 0, shards);
  }
  if (local.high.x > length_m_) {
    const Point end = frame_.to_world({length_m_, 0});
    has_touched = cut_disc(split_off(end, -left_of(ahead)), end, 0, shards) || has_touched;
  }
  if (has_touched || (middle->size() >= 3 && !Shard{*middle}.is_void())) return true;
  shards.erase(shards.begin() + static_cast<std::ptrdiff_t>(before), shards.end());
  return false;
}

void Footprint::subtract_from(Shards& shards, std::size_t first) const {
  // Backwards, so that a shard which takes the place of a removed one is already done.
  for (std::size_t i = shards.size(); i-- > first;) {
    if (!is_near(shards[i].box)) continue;
    const View view = view_of(shards[i]);
    if (view.farthest_m2 > forgiven_m2() &&
        !(view.least_m2 < touched_m2() && cut(shards, i, view.local)))
      continue;
    shards[i] = shards.back();
    shards.pop_back();
  }
}

void append_uncovered(const Shard& shard, std::span<const Footprint> footprints, Shards& rest) {
  // Round ends are dear to cut along, so the legs that run farthest through the shard go first.
  struct Near {
    const Footprint* footprint;
    double passed_share;
  };
  boost::container::small_vector<Near, 32> near;
  for (const Footprint& footprint : footprints) {
    if (!footprint.is_near(shard.box)) continue;
    const Footprint::View view = footprint.view_of(shard);
    if (view.farthest_m2 <= footprint.forgiven_m2()) return;
    if (view.least_m2 > footprint.forgiven_m2()) continue;
    const double passed_m =
        std::min(view.local.high.x, footprint.length_m_) - std::max(view.local.low.x, 0.0);
    near.push_back({&footprint, passed_m / std::max(view.local.size().x, kNoiseM)});
    for (std::size_t i = near.size(); --i > 0 && near[i - 1].passed_share < near[i].passed_share;)
      std::swap(near[i - 1], near[i]);
  }
  const std::size_t first = rest.size();
  rest.push_back(shard);
  for (const Near& one : near) {
    one.footprint->subtract_from(rest, first);
    if (rest.size() == first) return;
  }
  // A later cut may put a vertex on an earlier chord, inside its disc. Cutting again converges
  // fast.
  constexpr int kPasses = 4;
  bool has_cut = true;
  for (int pass = 0; pass < kPasses && has_cut; ++pass) {
    has_cut = false;
    for (const Near& one : near) {
      const Footprint* footprint = one.footprint;
      const auto is_bitten = [&](const Shard& part) {
        return footprint->box().overlaps(part.box) &&
               std::ranges::any_of(part.vertices,
                                   [&](Point vertex) { return footprint->reaches(vertex, 0); });
      };
      if (std::any_of(rest.begin() + static_cast<std::ptrdiff_t>(first), rest.end(), is_bitten)) {
        footprint->subtract_from(rest, first);
        has_cut = true;
      }
    }
  }
}

std::optional<Shard> part_under(const Shard& shard, std::span<const Footprint> footprints) {
  boost::container::small_vector<const Footprint*, 16> near;
  for (const Footprint& footprint : footprints) {
    if (footprint.may_touch(shard)) near.push_back(&footprint);
  }
  if (near.empty()) return std::nullopt;
  const Frame& frame = (*std::ranges::max_element(near, {}, &Footprint::length_m_))->frame_;
  Box window;
  for (const Footprint* footprint : near) {
    const Segment leg{frame.to_local(footprint->frame_.origin),
                      frame.to_local(footprint->frame_.to_world({footprint->length_m_, 0}))};
    window.add(box_of(leg).grown(footprint->reach_m_));
  }
  const Shard part{part_within(shard.vertices, frame, window)};
  return part.is_void() ? std::nullopt : std::optional{part};
}

Shards uncovered(const Shards& ground, std::span<const Footprint> footprints) {
  Shards rest;
  rest.reserve(ground.size());
  for (const Shard& shard : ground) append_uncovered(shard, footprints, rest);
  return rest;
}

}  // namespace boustro::detail
