#include "io/read/interpreter.hpp"

#include <array>
#include <map>

#include "boustro/support/error.hpp"
#include "geometry/overlay.hpp"
#include "geometry/rings.hpp"
#include "io/read/labels.hpp"
#include "site/repair.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

using Shape = Feature::Shape;

bool is_closed(const Ring& ring) {
  return ring.size() >= 4 && distance(ring.front(), ring.back()) < kPromiseM;
}

/// The part that all of the fences share, or nothing.
Region common_part(const std::vector<Polygon>& fences) {
  Region common = repair({{fences[0]}}).areas;
  for (std::size_t i = 1; i < fences.size(); ++i)
    common = intersection(common, repair({{fences[i]}}).areas);
  return common;
}

class Interpreter {
 public:
  Interpreter(Purpose given_as, std::optional<double> obstacle_radius_m)
      : given_as_(given_as), obstacle_radius_m_(obstacle_radius_m) {}

  Interpretation run(const Drawing& drawing) {
    for (const std::string& warning : drawing.warnings) warn(warning);
    if (!drawing.courses.empty() && drawing.features.empty())
      warn("left out its waypoints, which are no outline");
    const bool has_fence =
        std::ranges::count(drawing.features, Purpose::fence, &Feature::stated) > 0;
    for (const Feature& feature : drawing.features) add(feature, purpose_of(feature, has_fence));
    std::vector<Polygon>& fences = result_.shapes.fence;
    if (drawing.fences_intersect && fences.size() > 1) {
      const Region common = common_part(fences);
      warn(common.empty()
               ? "its inclusion fences share no ground, so each is flown in"
               : "only ground within all of its inclusion fences is flown, as autopilots have it");
      if (!common.empty()) fences = common;
    }
    describe();
    return std::move(result_);
  }

 private:
  [[nodiscard]] Purpose purpose_of(const Feature& feature, bool has_fence) const {
    // In a no-fly file, a line named "fence" is one of wire.
    if (given_as_ == Purpose::no_fly) return feature.stated.value_or(Purpose::no_fly);
    const Purpose unnamed =
        feature.radius_m && feature.shape != Shape::polygon ? Purpose::no_fly : given_as_;
    const Purpose purpose = feature.stated.value_or(feature.suggested.value_or(unnamed));
    return given_as_ == Purpose::fence && purpose == Purpose::area && !has_fence ? Purpose::fence
                                                                                 : purpose;
  }

  std::vector<Polygon>& shapes(Purpose purpose) {
    if (purpose == Purpose::area) return result_.shapes.areas;
    return purpose == Purpose::no_fly ? result_.shapes.no_fly : result_.shapes.fence;
  }

  void add(const Feature& feature, Purpose purpose) {
    const Ring& ring = feature.rings[0];
    const std::string name = feature.name.empty() ? "" : " " + feature.name;
    Shape shape = feature.shape;
    if (shape == Shape::vertex_list) shape = shape_of_list(ring, purpose);
    if (shape == Shape::line && is_closed(ring)) {
      shape = Shape::polygon;
      warn(join("took a closed line", name, " as a polygon"));
    }
    if (purpose == Purpose::area && given_as_ != Purpose::area) {
      warn(join("left out the area", name, ", as the file was not given as the site"));
      return;
    }
    if (shape == Shape::polygon) {
      shapes(purpose).push_back({ring, {feature.rings.begin() + 1, feature.rings.end()}});
      if (purpose == Purpose::no_fly && feature.radius_m) widen(edges_of(ring), *feature.radius_m);
    } else if (purpose == Purpose::no_fly) {
      add_obstacle(feature, shape, name);
    } else if (shape == Shape::point && feature.radius_m) {
      // Within the circle, where one keeps inside it.
      shapes(purpose).push_back(polygon_around(ring[0], *feature.radius_m * 0.99));
    } else {
      warn(join("left out ", shape == Shape::point ? "a point" : "an open line", name,
                "; close it to make it an outline, or name it \"obstacle\" or give it with "
                "--no-fly to avoid it"));
      return;
    }
    names_[purpose].push_back(name);
  }

  Shape shape_of_list(const Ring& ring, Purpose purpose) {
    if (purpose != Purpose::no_fly || is_closed(ring)) return Shape::polygon;
    if (ring.size() < 3) return Shape::point;
    warn(obstacle_radius_m_ ? "took its rows as separate obstacles; repeat the first row at the "
                              "end to make them one zone"
                            : "took its rows as the outline of one zone; give --obstacle-radius to "
                              "make each an obstacle");
    return obstacle_radius_m_ ? Shape::point : Shape::polygon;
  }

  void add_obstacle(const Feature& feature, Shape shape, const std::string& name) {
    const std::optional<double> radius_m = feature.radius_m ? feature.radius_m : obstacle_radius_m_;
    if (!radius_m) {
      throw InputError(join("the no-fly ", shape == Shape::point ? "point" : "line", name,
                            " has no width; give --obstacle-radius M, or a radius property"));
    }
    if (shape == Shape::line) {
      widen(legs_of(feature.rings[0]), *radius_m);
      return;
    }
    for (const Point point : feature.rings[0]) widen({{point, point}}, *radius_m);
    names_[Purpose::no_fly].resize(names_[Purpose::no_fly].size() + feature.rings[0].size() - 1);
  }

  void widen(const std::vector<Segment>& segments, double radius_m) {
    for (const Segment& segment : segments) {
      Ring both = polygon_around(segment.from, radius_m).outline;
      if (segment.to != segment.from)
        std::ranges::copy(polygon_around(segment.to, radius_m).outline, std::back_inserter(both));
      const Polygon& zone =
          result_.shapes.no_fly.emplace_back(Polygon{convex_hull(std::move(both))});
      check_vertex_count(widened_vertices_ += zone.outline.size());
    }
  }

  void warn(const std::string& text) {
    if (++repeats_[text] == 1) result_.warnings.push_back(text);
  }

  void describe() {
    constexpr std::size_t kMostNames = 3;
    constexpr std::array kNouns{"area", "no-fly zone", "fence"};
    for (auto& [purpose, names] : names_) {
      std::string& text = result_.contents;
      text += (text.empty() ? "" : ", ") +
              counted(names.size(), kNouns.at(static_cast<std::size_t>(purpose)));
      names.erase(std::unique(names.begin(), names.end()), names.end());
      std::erase(names, "");
      for (std::size_t i = 0; i < std::min(names.size(), kMostNames); ++i) text += names[i];
      if (names.size() > kMostNames) text += " ...";
      std::size_t holes = 0;
      for (const Polygon& polygon : shapes(purpose)) holes += polygon.holes.size();
      if (holes > 0) text += " with " + counted(holes, "hole");
    }
    for (std::string& warning : result_.warnings) {
      if (repeats_[warning] > 1) warning += join(" (", repeats_[warning], " times)");
    }
  }

  Purpose given_as_;
  std::optional<double> obstacle_radius_m_;
  Interpretation result_;
  std::map<Purpose, std::vector<std::string>> names_;
  std::map<std::string, std::size_t> repeats_;
  std::size_t widened_vertices_ = 0;
};

}  // namespace

Interpretation interpret(const Drawing& drawing, Purpose given_as,
                         std::optional<double> obstacle_radius_m) {
  return Interpreter{given_as, obstacle_radius_m}.run(drawing);
}

}  // namespace boustro::detail
