#pragma once

#include "boustro/visibility/visibility_graph.hpp"
#include "mission/aircraft.hpp"

namespace boustro::detail {

/// A take-off or landing point, and the point of free space that a straight leg joins it to.
struct Pad {
  Point place;
  Point gate;
};

/// The first sortie leaves from `start`, and every other from `home`. All land at `home`, but for
/// the last of an open route.
struct Pads {
  Pad start;
  Pad home;
  bool is_open = false;
};

/// Cuts a route into sorties that keep to the limits.
///
/// The result is still one route, from gate to gate, so that refinement can go on: a pinned leg of
/// no length at the home gate marks each change of battery.
class SortieSplitter {
 public:
  SortieSplitter(const VisibilityGraph& graph, const Aircraft& aircraft, const Pads& pads,
                 const SortieLimits& limits);

  /// The cuts that take the least time in all, at stops or every `step_m` along a leg.
  /// Throws NoPlanError, naming limits that would do, if there are none.
  [[nodiscard]] Route split(const Route& route, double step_m) const;

  /// Whether each sortie of a split route keeps to the limits.
  [[nodiscard]] bool fits(const Route& route) const;
  /// The same for one sortie, from pad to pad.
  [[nodiscard]] bool fits_one(const Route& sortie) const;

  /// The sorties of a split route, from pad to pad, as they will be flown.
  [[nodiscard]] std::vector<Route> sorties_of(const Route& route) const;

 private:
  struct Cut;
  class Search;

  const VisibilityGraph& graph_;
  const Aircraft& aircraft_;
  Pads pads_;
  Load most_;
  double usable_share_;
};

}  // namespace boustro::detail
