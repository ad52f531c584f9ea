#include "boustro/geometry/detail/rings.hpp"
#include "io/write/fleet.hpp"
#include "io/write/flown.hpp"
#include "io/write/picture.hpp"
#include "io/write/writers.hpp"
#include "io/write/xml_output.hpp"

namespace boustro::detail {
namespace {

/// KML has its colours backwards: opacity, blue, green, red.
pugi::xml_node add_placemark(pugi::xml_node parent, std::string_view name,
                             std::string_view colour) {
  const std::string backwards = join(colour.substr(5, 2), colour.substr(3, 2), colour.substr(1, 2));
  pugi::xml_node placemark = parent.append_child("Placemark");
  add(placemark, "name", name);
  pugi::xml_node style = placemark.append_child("Style");
  const pugi::xml_node line = style.append_child("LineStyle");
  add(line, "color", "ff" + backwards);
  add(line, "width", 2);
  add(style.append_child("PolyStyle"), "color", "55" + backwards);
  return placemark;
}

std::string tuple(const io::LocalPlane& plane, Point point, double height_m) {
  const io::LonLat place = plane.to_lon_lat(point);
  return join(fixed(place.lon, 10), ",", fixed(place.lat, 10), ",", height_m, " ");
}

void add_polygons(pugi::xml_node parent, const io::LocalPlane& plane,
                  const std::vector<Polygon>& polygons, std::string_view name,
                  std::string_view colour) {
  for (const Polygon& polygon : polygons) {
    pugi::xml_node shape = add_placemark(parent, name, colour).append_child("Polygon");
    const char* side = "outerBoundaryIs";
    for (const Ring& ring : rings_of({&polygon, 1})) {
      std::string text;
      for (const Point vertex : ring) text += tuple(plane, vertex, 0);
      add(shape.append_child(side).append_child("LinearRing"), "coordinates",
          text + tuple(plane, ring[0], 0));
      side = "innerBoundaryIs";
    }
  }
}

}  // namespace

Contents write_kml(const io::Survey& survey, const io::WriteOptions& options) {
  const io::LocalPlane& plane = *survey.georeference.plane;
  pugi::xml_document document;
  const pugi::xml_node root = begin_kml(document);
  add(root, "name", options.title);
  add_polygons(root, plane, survey.free_space.areas, "Area", "#7fb069");
  add_polygons(root, plane, survey.free_space.no_fly, "No-fly zone", "#d1495b");
  add_polygons(root, plane, survey.free_space.fence, "Fence", "#cccccc");
  const std::vector<std::vector<Waypoint>> ways = flown_ways(survey);
  for (std::size_t i = 0; i < ways.size(); ++i) {
    const std::vector<Waypoint>& waypoints = ways[i];
    const pugi::xml_node line = add_placemark(root, sortie_name(survey.plan, i),
                                              sortie_colour(colour_index(survey.plan, i)))
                                    .append_child("LineString");
    add(line, "altitudeMode", waypoints[0].z ? "relativeToGround" : "clampToGround");
    std::string text;
    for (const Waypoint& waypoint : waypoints)
      text +=
          tuple(plane, waypoint.position(), waypoint.z.value_or(0) - waypoint.ground_m.value_or(0));
    add(line, "coordinates", text);
  }
  add_polygons(root, plane, survey.plan.gaps, "Gap", "#ff00c8");
  return {saved(document)};
}

}  // namespace boustro::detail
