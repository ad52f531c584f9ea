#include "io/interpret/interpreter.hpp"

#include <array>
#include <map>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {
namespace {

using Shape = Feature::Shape;

/// The part that all of the fences share, or nothing.
Region common_part(const std::vector<Polygon>& fences) {
  Region common = repair({{fences[0]}}).areas;
  for (std::size_t i = 1; i < fences.size(); ++i)
    common = intersection(common, repair({{fences[i]}}).areas);
  return common;
}

class Interpreter {
 public:
  Interpreter(const Source& source, const Box& site, std::optional<double> obstacle_radius_m,
              const std::function<std::string(Point)>& name_position)
      : source_(source), site_(site), obstacle_radius_m_(obstacle_radius_m) {
    result_.shapes.name_position = name_position;
  }

  Interpretation run() {
    const Drawing& drawing = source_.drawing;
    for (const std::string& warning : drawing.warnings) warn(warning);
    if (drawing.features.empty() && !(drawing.courses.empty() && drawing.recordings.empty()))
      warn("left out its flight, which is no outline");
    has_circles_ = std::ranges::any_of(drawing.features, [](const Feature& feature) {
      return feature.shape == Shape::point && feature.radius_m;
    });
    for (const Feature& feature : drawing.features) add(feature, feature.label->purpose);
    std::vector<Polygon>& fences = result_.shapes.fence;
    if (drawing.fences_intersect && fences.size() > 1) {
      const Region common = common_part(fences);
      warn(common.empty()
               ? "its inclusion fences share no ground, so each is flown in"
               : "only ground within all of its inclusion fences is flown, as autopilots have it");
      if (!common.empty()) fences = common;
      result_.shapes.names.fence.resize(fences.size());
    }
    describe();
    return std::move(result_);
  }

 private:
  /// The shapes that have one purpose for one reason.
  struct Tally {
    std::size_t count = 0;
    std::size_t holes = 0;
    std::vector<std::string> names;
  };

  std::vector<Polygon>& shapes(Purpose purpose) {
    if (purpose == Purpose::area) return result_.shapes.areas;
    return purpose == Purpose::no_fly ? result_.shapes.no_fly : result_.shapes.fence;
  }

  std::vector<std::string>& names(Purpose purpose) {
    PlainSite::Names& all = result_.shapes.names;
    if (purpose == Purpose::area) return all.areas;
    return purpose == Purpose::no_fly ? all.no_fly : all.fence;
  }

  void add(const Feature& feature, Purpose purpose) {
    const Ring& ring = feature.rings[0];
    const std::string name = name_of(feature);
    Shape shape = feature.shape == Shape::vertex_list ? shape_of_list(feature) : feature.shape;
    if (shape == Shape::line && is_closed(ring)) {
      shape = Shape::polygon;
      warn(join("took a closed line", name, " as a polygon"));
    }
    if (purpose == Purpose::area && source_.given_as != Purpose::area)
      return warn(join("left out the area", name, ", as the file was not given as the site"),
                  ring[0]);
    if (shape == Shape::polygon) {
      shapes(purpose).push_back({ring, {feature.rings.begin() + 1, feature.rings.end()}});
      if (purpose == Purpose::no_fly && feature.radius_m) widen(edges_of(ring), *feature.radius_m);
    } else if (purpose == Purpose::no_fly && !is_mere_landmark(feature)) {
      add_obstacle(feature, shape);
    } else if (shape == Shape::point && feature.radius_m) {
      // Within the circle, where one keeps inside it.
      shapes(purpose).push_back(polygon_around(ring[0], *feature.radius_m * 0.99));
    } else {
      return warn(join("left out ", shape == Shape::point ? "a point" : "an open line", name,
                       "; close it to make it an outline, ",
                       shape == Shape::point ? "" : "give --corridor M to fly along it, ",
                       "or name it \"obstacle\" or give it with --no-fly to avoid it"),
                  ring[0]);
    }
    if (purpose == Purpose::no_fly) add_heights(feature, shape);
    // Without the quotes that messages put round it.
    names(purpose).resize(
        shapes(purpose).size(),
        feature.name.empty() ? "" : feature.name.substr(1, feature.name.size() - 2));
    Tally& tally = tallies_[{purpose, feature.label->reason}];
    tally.count += shape == Shape::point ? ring.size() : 1;
    tally.holes += feature.rings.size() - 1;
    if (!name.empty() && (tally.names.empty() || tally.names.back() != name))
      tally.names.push_back(name);
  }

  /// For the zones that the feature has just been made into.
  void add_heights(const Feature& feature, Shape shape) {
    std::vector<std::optional<double>> own = feature.heights_m;
    std::string doubt = feature.height_doubt;
    if (shape != Shape::point) {
      std::erase(own, std::nullopt);
      own.erase(std::unique(own.begin(), own.end()), own.end());
      if (own.size() > 1)
        doubt = "its corners have different heights, which may be those of the ground";
      if (!doubt.empty()) own.clear();
    }
    if (!doubt.empty())
      warn(join("a no-fly zone has no height and is never flown over, as ", doubt),
           feature.rings[0][0]);
    std::vector<std::optional<double>>& all = result_.shapes.heights_m;
    if (own.size() > 1) all.insert(all.end(), own.begin(), own.end());
    all.resize(result_.shapes.no_fly.size(), own.size() == 1 ? own[0] : std::nullopt);
    for (const std::optional<double> height_m : own) {
      if (height_m) heights_m_.push_back(*height_m);
    }
  }

  Shape shape_of_list(const Feature& list) {
    const Ring& ring = list.rings[0];
    if (list.label->purpose != Purpose::no_fly || is_closed(ring)) return Shape::polygon;
    // Among circles, rows without a radius have lost theirs.
    if (ring.size() < 3 || list.half_width_m || (has_circles_ && list.name.empty()))
      return Shape::point;
    warn(obstacle_radius_m_ ? "took its rows as separate obstacles; repeat the first row at the "
                              "end to make them one zone"
                            : "took its rows as the outline of one zone; give --obstacle-radius to "
                              "make each an obstacle");
    return obstacle_radius_m_ ? Shape::point : Shape::polygon;
  }

  [[nodiscard]] std::optional<double> radius_of(const Feature& feature) const {
    return feature.radius_m ? feature.radius_m : std::max(feature.half_width_m, obstacle_radius_m_);
  }

  /// A pin named "House" beside the site is no reason to demand a radius.
  [[nodiscard]] bool is_mere_landmark(const Feature& feature) const {
    return feature.label->strength == Label::Strength::hint && !radius_of(feature) &&
           !site_.overlaps(box_of(feature.rings[0]));
  }

  void add_obstacle(const Feature& feature, Shape shape) {
    const std::optional<double> radius_m = radius_of(feature);
    if (!radius_m) {
      throw InputError(join("the no-fly ", shape == Shape::point ? "point" : "line",
                            name_of(feature),
                            " has no width; give --obstacle-radius M, or a radius property"));
    }
    if (shape == Shape::line) return widen(legs_of(feature.rings[0]), *radius_m);
    for (const Point point : feature.rings[0]) widen({{point, point}}, *radius_m);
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

  void warn(const std::string& text, std::optional<Point> place = {}) {
    if (++repeats_[text] > 1) return;
    result_.warnings.push_back(text);
    if (place) first_places_[text] = result_.shapes.position_name(*place);
  }

  static std::string described(Purpose purpose, const std::string& reason, const Tally& tally) {
    constexpr std::size_t kMostNames = 3;
    constexpr std::array kNouns{"area", "fence", "no-fly zone"};
    std::string text = counted(tally.count, kNouns.at(static_cast<std::size_t>(purpose)));
    for (std::size_t i = 0; i < std::min(tally.names.size(), kMostNames); ++i)
      text += tally.names[i];
    if (tally.names.size() > kMostNames) text += " ...";
    if (tally.holes > 0) text += " with " + counted(tally.holes, "hole");
    return reason.empty() ? text : join(text, " (", reason, ")");
  }

  void describe() {
    constexpr std::size_t kMostListed = 12;
    std::string& text = result_.contents;
    std::size_t listed = 0;
    std::size_t others = 0;
    for (const auto& [key, tally] : tallies_) {
      if (++listed > kMostListed && key.first == Purpose::no_fly) {
        others += tally.count;
      } else {
        text += (text.empty() ? "" : ", ") + described(key.first, key.second, tally);
      }
    }
    if (others > 0) text += ", " + counted(others, "more no-fly zone");
    if (!heights_m_.empty()) {
      const auto [low_m, high_m] = std::ranges::minmax(heights_m_);
      text += join("; ", heights_m_.size(), " with a height of ",
                   low_m == high_m ? "" : join(low_m, " to "), high_m, " m");
    }
    for (std::string& warning : result_.warnings) {
      const std::size_t times = repeats_[warning];
      const std::string place = first_places_[warning];
      if (times > 1) warning += join(" (", times, " times)");
      if (!place.empty()) warning += join(times > 1 ? ". The first" : ". It", " is at ", place);
    }
  }

  const Source& source_;
  Box site_;
  std::optional<double> obstacle_radius_m_;
  bool has_circles_ = false;
  Interpretation result_;
  std::map<std::pair<Purpose, std::string>, Tally> tallies_;
  std::map<std::string, std::size_t> repeats_;
  std::map<std::string, std::string> first_places_;
  std::size_t widened_vertices_ = 0;
  std::vector<double> heights_m_;
};

}  // namespace

Interpretation interpret(const Source& source, const Box& site,
                         std::optional<double> obstacle_radius_m,
                         const std::function<std::string(Point)>& name_position) {
  return Interpreter{source, site, obstacle_radius_m, name_position}.run();
}

}  // namespace boustro::detail
