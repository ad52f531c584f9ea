#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/problem/detail/budget.hpp"

namespace boustro::detail {

inline Budget budget_for(Effort effort, Turns turns) {
  const bool is_smooth = turns == Turns::smooth;
  if (effort == Effort::fast) {
    // Beside rounding, moves are cheap.
    const double moves = is_smooth ? 2 : 0.85;
    return {.phases = {{.candidates = 2, .moves_per_lane = moves, .hot = 0, .cold = 0}},
            .reshaping = {.usual = is_smooth ? 4U : 0U, .many_corners = 400, .least = 2},
            .final_solver_effort = 1e-3,
            .draft_solver_effort = 1e-6,
            .steady = {.drafts = 2, .rounds = 1, .solver_effort = 1e-3},
            .sharing = {.searches = 2, .deals = 40, .moves = 2000}};
  }
  if (effort == Effort::best) {
    return {.phases = {{.candidates = 4, .moves_per_lane = 15, .hot = 0.4, .cold = 0.05},
                       {.candidates = 2, .moves_per_lane = 85, .hot = 0.4, .cold = 0.15},
                       {.candidates = 2, .moves_per_lane = 100, .hot = 0.2, .cold = 0}},
            .reshaping = {90},
            .final_solver_effort = 1,
            .draft_solver_effort = 2e-3,
            .steady = {.drafts = 12, .rounds = 80, .solver_effort = 0.3},
            .sharing = {.searches = 8, .deals = 400, .moves = 40000}};
  }
  Budget normal{.phases = {{.candidates = 2, .moves_per_lane = 1.5, .hot = 0.3, .cold = 0.05},
                           {.candidates = 2, .moves_per_lane = 9, .hot = 0.22, .cold = 0.02}},
                .reshaping = {.usual = 8, .many_corners = 130},
                .final_solver_effort = 2e-3,
                .draft_solver_effort = 1e-4,
                .steady = {.drafts = 4, .rounds = 9, .solver_effort = 0.01},
                .sharing = {.searches = 4, .deals = 150, .moves = 10000}};
  // Smooth turns have headlands to try as well, and more to gain from a longer search.
  if (is_smooth) {
    normal.reshaping = {12};
    normal.phases = {{.candidates = 4, .moves_per_lane = 2.5, .hot = 0.25, .cold = 0.05},
                     {.candidates = 2, .moves_per_lane = 9, .hot = 0.25, .cold = 0.12},
                     {.candidates = 2, .moves_per_lane = 8, .hot = 0.12, .cold = 0}};
  }
  return normal;
}

}  // namespace boustro::detail
