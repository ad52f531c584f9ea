#include "boustro/refine/detail/rounding/rounder.hpp"

namespace boustro::detail {
namespace {

std::size_t points_in(std::span<const Route> sorties) {
  std::size_t count = 0;
  for (const Route& sortie : sorties) count += sortie.size();
  return count;
}

}  // namespace

Rounder::Rounder(const TurnRules& rules, const Ground& ground, std::span<const Route> sorties)
    : rules_(rules), ground_(ground), grid_(ground.box(), 2 * points_in(sorties)) {
  for (const Route& sortie : sorties) {
    const auto is_outside = [&](std::size_t i) {
      return distance(rules.airspace.walls().nearest_inside(sortie[i].at), sortie[i].at) >
             kPromiseM / 10;
    };
    firsts_.push_back(static_cast<Id>(nodes_.size()));
    for (std::size_t i = 0; i < sortie.size(); ++i) {
      const auto id = static_cast<Id>(nodes_.size());
      const bool is_last = i + 1 == sortie.size();
      // A pad's leg leaves free space, and a lap passes every vertex of it: both stay as they are.
      const bool is_locked = i == 0 || is_last || is_outside(i - 1) || is_outside(i) ||
                             is_outside(i + 1) ||
                             std::max(sortie[i].role, sortie[i + 1].role) == Role::pinned;
      nodes_.push_back(
          {sortie[i], {}, i == 0 ? kNone : id - 1, is_last ? kNone : id + 1, is_locked});
    }
  }
  for (Id id = 0; id < nodes_.size(); ++id) {
    update_turn(id);
    grid_.insert(id, leg_from(id));
  }
}

Segment Rounder::leg_from(Id id) const {
  const Node& node = nodes_[id];
  return {node.point.at, node.next == kNone ? node.point.at : nodes_[node.next].point.at};
}

void Rounder::update_turn(Id id) {
  Node& node = nodes_[id];
  node.chords = rules_.chords_at(nodes_[node.previous == kNone ? id : node.previous].point.at,
                                 node.point, leg_from(id).to);
  const Point middle = node.chords[kTurnChords / 2];
  deepest_m_ = std::max(deepest_m_, distance(node.point.at, middle));
}

Point Rounder::rail_of(Id id, Random& random) const {
  constexpr auto kTuned = kTuning.rounding;
  const std::array<Id, 2> froms{nodes_[id].previous, id};
  const auto is_railed = [&](Id from) {
    return nodes_[nodes_[from].next].point.role == Role::lane &&
           (rules_.keeps_direction ||
            length(leg_from(from)) > kTuned.long_leg_reaches * rules_.reach_m);
  };
  if (is_railed(froms[0]) != is_railed(froms[1]))
    return direction_of(leg_from(froms.at(is_railed(froms[0]) ? 0 : 1)));
  const Segment in = leg_from(froms[0]);
  const Segment out = leg_from(froms[1]);
  const Segment leg = random.unit() * (length(in) + length(out)) < length(in) ? in : out;
  return length(leg) > kTuned.held_reaches * rules_.reach_m && random.chance(kTuned.held_share)
             ? direction_of(leg)
             : Point{};
}

bool Rounder::is_movable(Id id) const {
  const Node& node = nodes_[id];
  if (node.is_locked) return false;
  return !rules_.keeps_direction || node.point.role != Role::lane ||
         nodes_[node.next].point.role != Role::lane;
}

std::pair<std::vector<Rounder::Id>, Window> Rounder::window_from(Id first, Random& random) const {
  constexpr auto kTuned = kTuning.rounding;
  std::vector<Id> ids{first};
  const std::size_t most = 2 + random.below(kTuned.most_corners - 1);
  while (ids.size() < most && is_movable(nodes_[ids.back()].next) &&
         length(leg_from(ids.back())) < kTuned.long_leg_reaches * rules_.reach_m) {
    ids.push_back(nodes_[ids.back()].next);
  }
  Window window;
  for (; window.head < Window::kContext && nodes_[ids.front()].previous != kNone; ++window.head)
    ids.insert(ids.begin(), nodes_[ids.front()].previous);
  for (; window.tail < Window::kContext && nodes_[ids.back()].next != kNone; ++window.tail)
    ids.push_back(nodes_[ids.back()].next);
  for (const Id id : ids) window.knees.push_back({nodes_[id].point});
  for (std::size_t i = window.head; i < window.end(); ++i)
    window.knees[i].rail = rail_of(ids[i], random);
  return {std::move(ids), std::move(window)};
}

Shards Rounder::duty_of(const std::vector<Id>& ids, TurnShaper& shaper) const {
  const Path way = shaper.flight();
  const std::vector<Segment> flight = legs_of(way);
  const std::vector<Id> touched = ground_.under(flight);
  if (touched.empty()) return {};
  const auto& [start, end] = shaper.anchors();
  // The turns from `first` to `last` may change, and the legs between the anchors.
  const std::size_t first = shaper.window().head - (start.is_on_own_leg ? 0 : 1);
  const std::size_t last = shaper.window().end() - (end.is_on_own_leg ? 1 : 0);
  const auto own = std::span{ids}.subspan(first, last - first + 1);
  const auto straight_end = [&](Id id) {
    return nodes_[id].next == kNone ? nodes_[id].point.at : nodes_[nodes_[id].next].chords.front();
  };

  std::vector<Footprint> wider;
  wider.reserve(flight.size());
  for (const Segment& part : flight) wider.emplace_back(part, rules_.reach_m + kPromiseM);
  const auto is_off_flight = [&](const Shard& shard) {
    return std::ranges::none_of(wider,
                                [&](const Footprint& part) { return part.may_touch(shard); });
  };
  const Segment& longest =
      *std::ranges::max_element(flight, {}, [](const Segment& part) { return length(part); });
  const Frame frame{longest.from, direction_of(longest)};
  const Box extent = extent_in(frame, way).grown(rules_.reach_m + kPromiseM);
  Shards duty;
  Swath staying{rules_.reach_m};
  for (const Id index : touched) {
    const Shard shard{part_within(ground_.shards()[index].vertices, frame, extent)};
    if (shard.is_void()) continue;
    staying.clear();
    const std::vector<Id> near =
        grid_.near(shard.box.grown(rules_.reach_m + deepest_m_ + kPromiseM));
    for (const Id id : near) {
      const Node& node = nodes_[id];
      // A turn reaches back along the leg before its own.
      if (node.next != kNone && !std::ranges::binary_search(near, node.next) &&
          std::ranges::find(own, node.next) == own.end())
        staying.add_turn(nodes_[node.next].point.at, nodes_[node.next].chords);
      if (id == own.back()) staying.add_straight(end.at, straight_end(id));
      if (std::ranges::find(own, id) != own.end()) continue;
      staying.add_straight(node.chords.back(),
                           node.next == own.front() ? start.at : straight_end(id));
      staying.add_turn(node.point.at, node.chords);
    }
    staying.append_uncovered(shard, duty, is_off_flight);
  }
  return duty;
}

void Rounder::replace(const std::vector<Id>& ids, const Window& window) {
  const std::size_t old_end = ids.size() - window.tail;
  for (std::size_t i = window.head - 1; i < old_end; ++i) grid_.erase(ids[i], leg_from(ids[i]));
  std::vector<Id> chain{ids[window.head - 1]};
  for (std::size_t i = window.head; i < window.end(); ++i) {
    if (i >= old_end) nodes_.emplace_back();
    chain.push_back(i < old_end ? ids[i] : static_cast<Id>(nodes_.size() - 1));
  }
  chain.push_back(ids[old_end]);
  for (std::size_t i = 1; i < chain.size(); ++i) {
    nodes_[chain[i]].point = window.knees[window.head + i - 1].point;
    nodes_[chain[i]].previous = chain[i - 1];
    nodes_[chain[i - 1]].next = chain[i];
    grid_.insert(chain[i - 1], leg_from(chain[i - 1]));
  }
  for (const Id id : chain) update_turn(id);
}

void Rounder::anneal(std::size_t rounds, Random& random,
                     const std::function<bool(double)>& should_go_on) {
  const double turn_s = rules_.motion.leg_time_s(2 * rules_.reach_m, rules_.speed_m_s, 0);
  for (std::size_t round = 0; round < rounds; ++round) {
    const double share = static_cast<double>(round) / static_cast<double>(rounds);
    double left = 1 - static_cast<double>(round + 1) / static_cast<double>(rounds);
    for (Id before : firsts_) {
      while (nodes_[before].next != kNone) {
        if (!should_go_on(share)) {
          if (round > 0) return;
          left = 0;
        }
        if (!is_movable(nodes_[before].next)) {
          before = nodes_[before].next;
          continue;
        }
        const auto [ids, window] = window_from(nodes_[before].next, random);
        TurnShaper shaper{rules_, window, random};
        if (shaper.anneal(duty_of(ids, shaper), kTuning.rounding.hot_turns * turn_s * left * left))
          replace(ids, shaper.window());
        for (std::size_t i = 0; i < shaper.window().corners(); ++i) before = nodes_[before].next;
      }
    }
  }
}

std::vector<Route> Rounder::sorties() const {
  std::vector<Route> routes;
  for (const Id first : firsts_) {
    Route& route = routes.emplace_back();
    for (Id id = first; id != kNone; id = nodes_[id].next) route.push_back(nodes_[id].point);
  }
  return routes;
}

}  // namespace boustro::detail
