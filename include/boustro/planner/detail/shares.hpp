#pragma once

#include <span>
#include <vector>

#include "boustro/geometry/polygon.hpp"
#include "boustro/mission/detail/pad.hpp"

namespace boustro::detail {

/// A part of a piece's target that is planned by itself.
struct Share {
  /// It may reach beyond the target.
  Region ground;
  /// Those that it may use, the nearest first.
  std::vector<Pad> pads;
  /// Where it may fly, if not in all of the piece.
  std::optional<Polygon> space{};
};

/// The points of the target on a lattice that has so many across its box.
Path samples_of(const Region& target, int across);

/// Each field of at least that size, and the smaller ones together.
std::vector<Share> shares_by_field(const Region& target, std::span<const Pad> pads,
                                   double least_m2);

/// For each pad the ground that is nearest to it, if there is any.
std::vector<Share> shares_by_pad(const Region& target, std::span<const Pad> pads);

/// A polygon inside the circle.
Polygon disc_within(Point centre, double radius_m);
/// What a straying aircraft and a rounded mission leave of a range.
double usable_range_m(double range_m, double allowance_m);

/// The part of the space that a flight from the pad reaches without leaving the range.
std::optional<Polygon> space_in_range(const Polygon& space, const Pad& pad, double range_m);

/// As shares_by_pad(), but each is flown within the range of its pad. What the nearest cannot reach
/// so goes to another. Throws NoPlanError if none can.
std::vector<Share> shares_in_range(const Region& target, const Polygon& space,
                                   std::span<const Pad> pads, double range_m);

/// The pads that shorten the ways out and home of about so many sorties. Each one that is used
/// costs a part of a sortie more, which is worth `sortie_m` of those ways.
std::vector<Pad> pads_worth_using(const Region& target, std::vector<Pad> pads, std::size_t sorties,
                                  double sortie_m);

}  // namespace boustro::detail
