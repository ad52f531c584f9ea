#include "boustro/refine/detail/rounding/rounder.hpp"

#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {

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
           (rules_.keeps_direction || length(leg_from(from)) > rules_.long_leg_m());
  };
  if (is_railed(froms[0]) != is_railed(froms[1]))
    return direction_of(leg_from(froms.at(is_railed(froms[0]) ? 0 : 1)));
  const Segment in = leg_from(froms[0]);
  const Segment out = leg_from(froms[1]);
  const Segment leg = random.unit() * (length(in) + length(out)) < length(in) ? in : out;
  return length(leg) > kTuned.held_reaches * rules_.reach_m &&
                 random.chance(rules_.tuned().held_share)
             ? direction_of(leg)
             : Point{};
}

bool Rounder::is_movable(Id id) const {
  const Node& node = nodes_[id];
  if (node.is_locked) return false;
  return !rules_.keeps_direction || node.point.role != Role::lane ||
         nodes_[node.next].point.role != Role::lane;
}

std::vector<std::vector<Rounder::Id>> Rounder::groups(Random& random) const {
  constexpr auto kTuned = kTuning.rounding;
  std::vector<std::vector<Id>> all;
  for (const Id first : firsts_) {
    std::size_t room = 0;
    for (Id id = first; id != kNone; id = nodes_[id].next) {
      if (!is_movable(id)) {
        room = 0;
        continue;
      }
      if (room == 0) {
        all.emplace_back();
        room = 2 + random.below(kTuned.most_corners - 1);
      }
      all.back().push_back(id);
      room = length(leg_from(id)) < rules_.long_leg_m() ? room - 1 : 0;
    }
  }
  return all;
}

Rounder::Piece Rounder::piece_of(std::vector<Id> ids, Random& random) const {
  Window window;
  for (; window.head < Window::kContext && nodes_[ids.front()].previous != kNone; ++window.head)
    ids.insert(ids.begin(), nodes_[ids.front()].previous);
  for (; window.tail < Window::kContext && nodes_[ids.back()].next != kNone; ++window.tail)
    ids.push_back(nodes_[ids.back()].next);
  for (const Id id : ids) window.knees.push_back({nodes_[id].point});
  for (std::size_t i = window.head; i < window.end(); ++i)
    window.knees[i].rail = rail_of(ids[i], random);
  return {std::move(ids), {rules_, std::move(window), Random{random.next()}}};
}

std::vector<Rounder::Piece> Rounder::take_batch(std::vector<std::vector<Id>>& waiting,
                                                Random& random) const {
  const double apart_m = 2 * (rules_.reach_m + kPromiseM);
  std::vector<Piece> batch;
  std::vector<bool> is_taken(nodes_.size());
  std::vector<Segment> flown;
  SegmentGrid flown_grid{ground_.box(), waiting.size()};
  const auto meets_flown = [&](const Segment& part) {
    return std::ranges::any_of(flown_grid.near(part, apart_m),
                               [&](Id id) { return distance_between(part, flown[id]) < apart_m; });
  };
  const auto has_taken = [&](std::span<const Id> ids) {
    return std::ranges::any_of(ids, [&](Id id) { return is_taken[id]; });
  };
  std::erase_if(waiting, [&](const std::vector<Id>& group) {
    if (has_taken(group) || meets_flown({nodes_[group[0]].point.at, nodes_[group.back()].point.at}))
      return false;
    Piece piece = piece_of(group, random);
    if (has_taken(piece.ids)) return false;
    const std::vector<Segment> flight = legs_of(piece.shaper.flight());
    if (std::ranges::any_of(flight, meets_flown)) return false;
    for (const Id id : piece.ids) is_taken[id] = true;
    for (const Segment& part : flight) {
      flown_grid.insert(static_cast<Id>(flown.size()), part);
      flown.push_back(part);
    }
    batch.push_back(std::move(piece));
    return true;
  });
  return batch;
}

std::vector<Segment> Rounder::legs_beside(const Piece& piece) const {
  if (rules_.blemish_s == 0) return {};
  const Window& window = piece.shaper.window();
  const auto own = std::span{piece.ids}.subspan(window.head - 1, window.corners() + 1);
  const Box box =
      box_of(std::span<const Point>{window.path()}.subspan(window.head, window.corners()))
          .grown(kTuning.rounding.slack_reaches * rules_.reach_m);
  std::vector<Segment> legs;
  for (const Id id : grid_.near(box)) {
    if (std::ranges::find(own, id) == own.end() && box.overlaps(box_of(leg_from(id))))
      legs.push_back(leg_from(id));
  }
  return legs;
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

void Rounder::anneal(std::size_t rounds, Random& random, unsigned threads,
                     const std::function<bool(double)>& should_go_on) {
  const double turn_s = rules_.motion.leg_time_s(2 * rules_.reach_m, rules_.speed_m_s, 0);
  for (std::size_t round = 0; round < rounds; ++round) {
    const double share = static_cast<double>(round) / static_cast<double>(rounds);
    const double left = 1 - static_cast<double>(round + 1) / static_cast<double>(rounds);
    for (std::vector<std::vector<Id>> waiting = groups(random); !waiting.empty();) {
      if (round > 0 && !should_go_on(share)) return;
      std::vector<Piece> batch = take_batch(waiting, random);
      parallel_for(batch.size(), threads, [&](std::size_t i) {
        const bool goes_on = should_go_on(share);
        if (!goes_on && round > 0) return;
        Piece& piece = batch[i];
        piece.has_changed =
            piece.shaper.anneal(duty_of(piece.ids, piece.shaper), legs_beside(piece),
                                goes_on ? rules_.tuned().hot_turns * turn_s * left * left : 0);
      });
      for (const Piece& piece : batch) {
        if (piece.has_changed) replace(piece.ids, piece.shaper.window());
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
