#pragma once

#include "boustro/planner/detail/engine.hpp"

namespace boustro::bench {

/// A way to plan, under the paper's settings: 3 m sweeps, 3 m/s, 1 m/s2, from and to 0,0.
struct Variant {
  const char* name;
  detail::Method method;
  PlannerOptions options;

  [[nodiscard]] Plan plan(const PlainSite& site, unsigned threads = 0) const {
    PlannerOptions chosen = options;
    chosen.threads = threads;
    const detail::Engine<> engine{site, chosen, method};
    return engine.plan(
        {.start = engine.free_space().contains({}) ? std::optional{Point{}} : std::nullopt});
  }
};

template <Decomposer Decomp, GtspSolver Solver = MemeticGtspSolver>
Variant paper_variant(const char* name, bool one_direction = false) {
  return {name,
          detail::method_of(Decomp{}, Solver{}),
          {.sweep_distance = 3, .one_direction = one_direction, .refine = false}};
}

inline Variant lanes_variant(const char* name, Effort effort) {
  return {name,
          detail::method_of(LaneDecomposer{}, MemeticGtspSolver{}),
          {.sweep_distance = 3, .effort = effort}};
}

}  // namespace boustro::bench
