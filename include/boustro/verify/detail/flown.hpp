#pragma once

#include <array>

#include "boustro/geometry/polygon.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/sweep/detail/pass.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"

namespace boustro::detail {

/// What earlier flights have covered.
struct Flown {
  /// Whether there were any, even if they covered nothing.
  bool is_any = false;
  /// Where every leg counts: their tracks in each pass.
  std::array<std::vector<Path>, 2> tracks{};
  /// For steady lanes, which go by the kinds of legs or by the clock.
  std::vector<Sortie> flights{};
  /// The width that they covered, where that is more than a pass's spacing.
  double swath_m = 0;

  [[nodiscard]] double reach_m(double spacing_m) const { return std::max(swath_m, spacing_m) / 2; }
  /// As bands_of(), with their whole swath.
  [[nodiscard]] std::vector<Polygon> bands(SteadyPass pass, double margin_m) const;
};

/// What the flights see in one pass of steady lanes, each lane `margin_m` larger all round.
std::vector<Polygon> bands_of(std::span<const Sortie> flights, const SteadyPass& pass,
                              double margin_m);

/// Where every leg counts: the tracks that cover ground in each pass. Flights of a crosshatch that
/// do not name their passes are parted where their lanes change direction.
std::array<std::vector<Path>, 2> tracks_by_pass(std::span<const Sortie> flights,
                                                const Motion& motion, double speed_m_s,
                                                std::span<const Pass> passes);

}  // namespace boustro::detail
