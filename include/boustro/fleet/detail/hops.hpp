#pragma once

#include <unordered_map>

#include "boustro/fleet/detail/roster.hpp"

namespace boustro::detail {

/// A transit that no circuit has: from a pad to a stretch, or from one stretch to another.
struct Hop {
  std::size_t id;
  Path path;
  Box box;
  std::vector<Contact> contacts;
  /// Whether an autopilot might skip one of its legs.
  bool is_cramped;
  /// For each kind of aircraft, forwards and backwards.
  std::vector<std::optional<Load>> loads;
};

/// Finds hops, and remembers them. Not for several threads at once.
class Hops {
 public:
  /// One way along a hop.
  struct Way {
    const Hop* hop;
    bool is_reversed;
    Load load;

    [[nodiscard]] Path path() const;
  };

  /// It must outlive this.
  explicit Hops(const Workload& work) : work_(work) {}

  /// These are all in one piece, which the flyer can reach.
  Way between(const Flyer& flyer, std::size_t piece, Point from, Point to);
  Way out(const Flyer& flyer, std::size_t piece, Point to);
  Way home(const Flyer& flyer, std::size_t piece, Point from);
  /// Over the pad, for the climb and the descent.
  const Hop& above_pad(const Flyer& flyer, std::size_t piece);

  /// Grows with the time that has gone into finding them, but is the same on every machine.
  [[nodiscard]] double effort() const { return effort_; }

  const std::vector<Contact>& contacts(const Hop& one, const Hop& other);

 private:
  /// From a pad by its gate, or else from a point that is given twice.
  Hop& hop_for(std::size_t piece, Point pad, Point gate, Point to);
  static Way way_on(Hop& hop, bool is_reversed, const Flyer& flyer);

  struct Hash {
    std::size_t operator()(const std::array<Point, 3>& points) const;
  };

  const Workload& work_;
  double effort_ = 0;
  std::unordered_map<std::array<Point, 3>, Hop, Hash> hops_;
  std::unordered_map<std::uint64_t, std::vector<Contact>> contacts_;
};

}  // namespace boustro::detail
