#pragma once

#include <memory>
#include <span>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/support/error.hpp"
#include "boustro/visibility/detail/airspace.hpp"
#include "boustro/visibility/detail/cost_matrix.hpp"
#include "boustro/visibility/detail/exact_airspace.hpp"
#include "boustro/visibility/detail/shortest_path.hpp"

namespace boustro {

namespace detail {

template <GeometryKernel Kernel>
struct AirspaceOf : std::type_identity<Airspace> {};
template <GeometryKernel Kernel>
requires PredicateKernel<Kernel>
struct AirspaceOf<Kernel> : std::type_identity<ExactAirspace<Kernel>> {
};

}  // namespace detail

/// Cheapest paths in a polygon with holes, along its reduced visibility graph: the reflex vertices
/// and the lines that graze two of them. A CGAL kernel decides exactly which legs are clear. Costs
/// are doubles in any kernel. Every call may be made from several threads.
///
/// Precondition throughout: the polygon is connected, and the points given lie in it or on its
/// edge.
template <GeometryKernel Kernel, LegCost Model = CostModel>
class BasicVisibilityGraph {
  using Space = typename detail::AirspaceOf<Kernel>::type;
  using Costs = detail::AsFlightCost<Model>;
  using Math = detail::Arithmetic<Kernel>;

 public:
  using Point_2 = typename Kernel::Point_2;

  /// Precondition: the polygon has its inside on the left, as in FreeSpace.
  explicit BasicVisibilityGraph(const Polygon& free_space, Model cost = usual_cost()) requires
      std::same_as<Kernel, PlainKernel>
      : BasicVisibilityGraph(std::make_shared<const Space>(free_space), std::move(cost)) {}

  /// From a CGAL::Polygon_with_holes_2, whose rings may run either way.
  template <CgalPolygon Shape>
  requires std::same_as<detail::KernelOf<Shape>, Kernel>
  explicit BasicVisibilityGraph(const Shape& free_space, Model cost = usual_cost())
      : BasicVisibilityGraph(std::make_shared<const Space>(Math::rings_of(free_space)),
                             std::move(cost)) {}

  /// Whether the straight leg stays in the polygon. It may run along a wall.
  [[nodiscard]] bool is_visible(Point_2 from, Point_2 to) const {
    return airspace_->is_clear(from, to);
  }

  /// By A*, which tests only the edges that it needs. The path includes both ends.
  /// Throws NoPlanError if there is none.
  [[nodiscard]] std::vector<Point_2> shortest_path(Point_2 from, Point_2 to) const {
    const Point_2 first = airspace_->settled(from);
    const Point_2 last = airspace_->settled(to);
    if (is_visible(first, last)) return {from, to};
    auto path = find_detour(*airspace_, cost_, first, last, airspace_->corners());
    if (!path)
      throw NoPlanError(
          "no path through free space joins two points of the route; check that both lie in it");
    path->front() = from;
    path->back() = to;
    return std::move(*path);
  }

  /// The cost from each of `points` to each, row by row. `threads` = 0 uses every core.
  [[nodiscard]] std::vector<float> cost_matrix(std::span<const Point_2> points,
                                               unsigned threads = 0) const {
    std::vector<typename Space::Pivot> ends;
    for (const Point_2& point : points)
      ends.push_back(Space::Pivot::without_walls(airspace_->settled(point)));
    return matrix_->between(ends, threads);
  }

  [[nodiscard]] const Model& cost_model() const { return model_; }

  /// These three are not part of the stable interface.
  BasicVisibilityGraph(std::shared_ptr<const Space> airspace, Model cost)
      : airspace_(std::move(airspace)),
        model_(std::move(cost)),
        cost_(model_),
        matrix_(std::make_shared<detail::CostMatrix<Space, Costs>>(airspace_, cost_)) {}
  [[nodiscard]] const Space& airspace() const { return *airspace_; }
  [[nodiscard]] const Costs& costs() const { return cost_; }

 private:
  static Model usual_cost() {
    if constexpr (std::same_as<Model, CostModel>) {
      return DistanceCostModel{};
    } else if constexpr (std::default_initializable<Model>) {
      return Model{};
    } else {
      throw InputError("the cost model has no default; pass one");
    }
  }

  std::shared_ptr<const Space> airspace_;
  Model model_;
  Costs cost_;
  std::shared_ptr<detail::CostMatrix<Space, Costs>> matrix_;
};

using VisibilityGraph = BasicVisibilityGraph<PlainKernel>;

}  // namespace boustro
