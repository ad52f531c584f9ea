#pragma once

#include <functional>
#include <optional>

#include "boustro/visibility/detail/good_path.hpp"
#include "boustro/visibility/visibility_graph.hpp"

namespace boustro {

struct Pose {
  Point at{};
  /// A unit vector. Nothing at a pad, which is left and reached in any direction.
  std::optional<Point> course{};
};

/// How a vehicle gets from the end of one lane to the start of the next.
///
/// `connect(from, to, graph)` is a path from `from.at` to `to.at` that stays in the graph's free
/// space, or nothing if there is none. It may be called from several threads at once.
template <class Model>
concept Steering = std::copy_constructible<Model> &&
    requires(const Model& model, const Pose& pose, const VisibilityGraph& graph) {
  { model.connect(pose, pose, graph) } -> std::convertible_to<std::optional<Path>>;
};

/// A multicopter's: it turns on the spot, so the courses do not matter.
struct StraightLegs {
  [[nodiscard]] static std::optional<Path> connect(const Pose& from, const Pose& to,
                                                   const VisibilityGraph& graph) {
    return detail::find_tidy_path(graph.airspace(), graph.costs(), from.at, to.at);
  }
};

/// Any Steering, chosen at run time.
class AnySteering {
 public:
  AnySteering(StraightLegs /*model*/ = {}) {}
  template <class Model>
  requires(!std::same_as<Model, AnySteering> && Steering<Model>) AnySteering(Model model)
      : connect_([model](const Pose& from, const Pose& to, const VisibilityGraph& graph) {
          return model.connect(from, to, graph);
        }) {}

  /// Whether any clear leg may follow any other.
  [[nodiscard]] bool is_straight() const { return !connect_; }

  [[nodiscard]] std::optional<Path> connect(const Pose& from, const Pose& to,
                                            const VisibilityGraph& graph) const {
    return connect_ ? connect_(from, to, graph) : StraightLegs::connect(from, to, graph);
  }

 private:
  std::function<std::optional<Path>(const Pose&, const Pose&, const VisibilityGraph&)> connect_;
};

}  // namespace boustro
