#pragma once

#include "boustro/problem/detail/problem.hpp"

namespace boustro::detail {

/// Fills in the sortie's handling, and the times that follow from its lift-off. It must have its
/// flight time. The problem is that of its own aircraft.
void fill_slot(Sortie& sortie, const Problem& problem);

/// Sets the earliest lift-offs, in whole seconds, at which the sorties keep apart by their true
/// tracks. Those that they have are taken as a hint. Returns the last touch-down.
/// Precondition: their slots are filled in, and each aircraft's are in their order.
double schedule(std::span<Sortie> sorties, const Fleet& fleet, const FreeSpace& free_space);

}  // namespace boustro::detail
