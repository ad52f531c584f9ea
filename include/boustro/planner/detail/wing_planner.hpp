#pragma once

#include "boustro/cover/coverer.hpp"
#include "boustro/planner/detail/fleet_planner.hpp"
#include "boustro/route/detail/routing.hpp"

namespace boustro::detail {

/// One piece of the airfield, with what a coverer would fly there.
struct WingPiece {
  Region target;
  std::vector<Draft> drafts;
};

/// The certified sorties of the problem's wing. Throws InputError or NoPlanError.
Plan plan_wing(const Airfield& airfield, std::span<const WingPiece> pieces, const Problem& problem,
               const AnySolver& solver, const Progress& progress);

}  // namespace boustro::detail
