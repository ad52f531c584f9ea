#pragma once

#include <functional>
#include <stop_token>

#include "boustro/decompose/decomposition.hpp"
#include "boustro/route/detail/line_numbers.hpp"
#include "boustro/route/task.hpp"
#include "boustro/support/detail/random.hpp"
#include "boustro/visibility/visibility_graph.hpp"

namespace boustro {

/// One way to cover the target. The planner routes several, and keeps the cheapest.
struct Draft {
  std::vector<Task> tasks{};
  /// The outlines of its cells, if it has any, for the plan's picture.
  std::vector<Ring> cells{};
  /// What its steady lanes leave unseen. A draft that sees more may cost more.
  double unseen_m2 = 0;

  /// The rest is not part of the stable interface: a grid's lanes, the time that its patterns took,
  /// and a slow way to a better draft, which only the best are worth.
  std::vector<detail::NumberedLane> numbered{};
  double sweeps_s = 0;
  std::function<Draft(detail::Random&, const std::function<bool(double)>& should_go_on)> improved{};
};

/// For one piece of free space and one pass over it. After a flight the target is what that left.
struct CoverRequest : DecompositionRequest {
  /// Of `free_space`.
  VisibilityGraph graph;
  /// Once a stop is requested, one draft will do.
  std::stop_token stop{};
};

/// Decides what to fly. `cover(request)` returns one Draft or more, the most promising first, whose
/// legs lie in free space. It may be called from several threads at once.
///
/// The planner orders and links the tasks. Where every leg counts, refinement closes what gaps they
/// leave. Steady lanes are flown as they are, and must be complete.
template <class Model>
concept Coverer = std::copy_constructible<Model> &&
    requires(const Model& model, const CoverRequest& request) {
  { model.cover(request) } -> std::same_as<std::vector<Draft>>;
};

namespace detail {

/// Any Coverer, chosen at run time.
struct AnyCoverer {
  std::function<std::vector<Draft>(const CoverRequest&)> cover;

  template <Coverer Model>
  static AnyCoverer of(Model model) {
    return {[model](const CoverRequest& request) { return model.cover(request); }};
  }
};

struct AnyDecomposer {
  std::function<std::vector<Decomposition>(const DecompositionRequest&)> decompose;
};

}  // namespace detail
}  // namespace boustro
