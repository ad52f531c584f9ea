#include "boustro/support/error.hpp"
#include "io/read/json_input.hpp"
#include "io/read/labels.hpp"
#include "io/read/text_input.hpp"
#include "support/text.hpp"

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

void collect(const Json& object, Labels labels, Drawing& drawing) {
  check_vertex_count(drawing.features.size() + drawing.warnings.size());
  const std::string type = lower_case(text_of(member(object, "type")));
  const std::string single = type.starts_with("multi") ? type.substr(5) : type;
  if (type == "featurecollection" || type == "geometrycollection") {
    const char* key = type == "featurecollection" ? "features" : "geometries";
    for (const Json& child : items(member(object, key), key)) collect(child, labels, drawing);
  } else if (type == "feature") {
    for (const auto& [key, value] : member(object, "properties").items()) {
      if (!value.is_null())
        labels.add_property(key, value.is_string() ? text_of(value) : value.dump());
    }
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
    check_vertex_count(parts.size());
    if (parts.empty()) drawing.warnings.emplace_back("left out a feature without coordinates");
    for (const Json& part : parts) drawing.features.push_back(shape_of(single, part, labels));
  }
}

/// From the member that RFC 7946 dropped, and that QGIS and GDAL still write.
std::string crs_of(const Json& crs) {
  const Json& properties = member(crs, "properties");
  std::string name = text_of(member(properties, "name"));
  if (member(properties, "code").is_number()) name = "EPSG:" + member(properties, "code").dump();
  if (crs.is_null() || name == Drawing::kLocal) return name;
  if (name.ends_with("CRS84")) return Drawing::kLonLat;
  if (lower_case(name).find("epsg") == std::string::npos) {
    throw InputError(
        join("its crs ", excerpt(name), " is unknown; export it in WGS 84, or with an EPSG code"));
  }
  return "EPSG:" + name.substr(name.find_last_of(":/") + 1);
}

}  // namespace

Drawing read_geojson(const Json& root) {
  Drawing drawing{.crs = crs_of(member(root, "crs")), .usual_crs = Drawing::kLonLat};
  collect(root, {}, drawing);
  return drawing;
}

}  // namespace boustro::detail
