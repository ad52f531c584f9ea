#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/read/json_input.hpp"
#include "io/read/labels.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

Ring ring_of(const Json& positions) {
  Ring ring;
  for (const Json& position : items(positions, "a ring")) ring.push_back(pair_of(position));
  return ring;
}

Feature shape_of(std::string_view type, const Json& coordinates, const Labels& labels) {
  if (type == "point") return labels.feature(Feature::Shape::point, {{pair_of(coordinates)}});
  if (type == "linestring") return labels.feature(Feature::Shape::line, {ring_of(coordinates)});
  std::vector<Ring> rings;
  for (const Json& ring : items(coordinates, "a polygon")) rings.push_back(ring_of(ring));
  return labels.feature(Feature::Shape::polygon, std::move(rings));
}

/// Some programs nest them, as in "tags": {"building": "yes"}.
void add_properties(const Json& properties, Labels& labels) {
  for (const auto& [key, value] : properties.items()) {
    if (value.is_object()) {
      add_properties(value, labels);
    } else if (!value.is_null()) {
      labels.add_property(key, value.is_string() ? text_of(value) : value.dump());
    }
  }
}

void collect(const Json& object, Labels labels, Drawing& drawing, bool is_root = false) {
  check_file_vertices(drawing.features.size() + drawing.warnings.size());
  const std::string type = lower_case(text_of(member(object, "type")));
  const std::string single = type.starts_with("multi") ? type.substr(5) : type;
  // A circle is a point with a radius, which ED-318 and others put beside its coordinates.
  for (const Json* holder : {&object, &member(object, "extent")}) {
    if (const Json& radius = member(*holder, "radius");
        !radius.is_null() && type != "featurecollection")
      add_properties({{"radius", radius}}, labels);
  }
  if (type == "featurecollection" || type == "geometrycollection") {
    const char* key = type == "featurecollection" ? "features" : "geometries";
    if (!is_root) labels.add_container("collection", text_of(member(object, "name")));
    for (const Json& child : items(member(object, key), key)) collect(child, labels, drawing);
  } else if (type == "feature") {
    add_properties(member(object, "properties"), labels);
    labels.add_property("id", text_of(member(object, "id")));
    if (member(object, "geometry").is_null()) {
      drawing.warnings.emplace_back("left out a feature without geometry");
    } else {
      collect(member(object, "geometry"), labels, drawing);
    }
  } else if (single != "point" && single != "linestring" && single != "polygon") {
    throw InputError(join(
        type.empty() ? "an object has no \"type\"" : "the type " + excerpt(type) + " is unknown",
        "; GeoJSON holds a FeatureCollection, a Feature or a geometry such as Polygon"));
  } else if (single == type) {
    drawing.features.push_back(shape_of(type, member(object, "coordinates"), labels));
  } else {
    const Json::array_t& parts = items(member(object, "coordinates"), "coordinates");
    check_file_vertices(parts.size());
    if (parts.empty()) drawing.warnings.emplace_back("left out a feature without coordinates");
    for (const Json& part : parts) drawing.features.push_back(shape_of(single, part, labels));
  }
}

/// From the member that RFC 7946 dropped, and that QGIS and GDAL still write.
std::string crs_of(const Json& crs) {
  const Json& properties = member(crs, "properties");
  std::string name = text_of(crs.is_string() ? crs : member(properties, "name"));
  if (member(properties, "code").is_number()) name = "EPSG:" + member(properties, "code").dump();
  if (crs.is_null() || name == Drawing::kLocal) return name;
  if (name.find("CRS84") != std::string::npos) return Drawing::kLonLat;
  // Of a compound system the first part is the horizontal one, and "6.6" is a version.
  const std::string lower = lower_case(name);
  const std::string_view code =
      std::string_view{lower}.substr(std::min(lower.find("epsg"), lower.size()));
  const std::vector<std::string_view> parts =
      words_of(code.substr(0, code.find_first_of(",+&")), ":/");
  if (parts.size() < 2) {
    throw InputError(
        join("its crs ", excerpt(name), " is unknown; export it in WGS 84, or with an EPSG code"));
  }
  return join("EPSG:", parts.back());
}

}  // namespace

Drawing read_geojson(const Json& root) {
  Drawing drawing{.crs = crs_of(member(root, "crs")),
                  .usual_crs = Drawing::kLonLat,
                  .edges_are_straight_in_crs = true};
  drawing.titles.push_back(text_of(member(root, "name")));
  collect(root, {}, drawing, true);
  return drawing;
}

}  // namespace boustro::detail
