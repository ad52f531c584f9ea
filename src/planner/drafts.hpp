#pragma once

#include "boustro/detail/engine.hpp"
#include "route/router.hpp"

namespace boustro::detail {

/// One decomposition, ready to be routed.
struct Draft {
  std::vector<Ring> cells;
  Workload work;
};

/// The unit vector of `angle_deg`.
std::optional<Point> fixed_direction(const PlannerOptions& options);

/// Decomposes `target`, which lies in `space`, and makes the cells' patterns. Adds to `statistics`.
std::vector<Draft> make_drafts(const Region& target, const Polygon& space,
                               const VisibilityGraph& graph, const PlannerOptions& options,
                               const Method& method, Statistics& statistics);

}  // namespace boustro::detail
