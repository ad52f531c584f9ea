#include <algorithm>

#include "boustro/support/detail/text.hpp"
#include "io/read/json_input.hpp"
#include "io/read/text_input.hpp"

// Both standards come down to GeoJSON with a role and a radius, and are read as that.
namespace boustro::detail {
namespace {

/// A zone has one volume or several.
Json::array_t volumes_of(const Json& zone) {
  const Json& geometry = member(zone, "geometry");
  if (geometry.is_array()) return geometry;
  return geometry.contains("geometries") ? items(geometry["geometries"], "geometries")
                                         : Json::array_t{geometry};
}

/// ED-269 gives each volume a projection, and ED-318 gives each geometry a layer.
bool is_geozone(const Json& zone) {
  const auto is_volume = [](const Json& volume) {
    return volume.contains("horizontalProjection") || member(volume, "layer").is_object();
  };
  const Json& geometry = member(zone, "geometry");
  const Json& list = geometry.is_array() ? geometry : member(geometry, "geometries");
  return is_volume(geometry) || (list.is_array() && std::ranges::any_of(list, is_volume));
}

/// Authorities name the list as they please, or give it bare. Null if there is none.
const Json* zone_list_in(const Json& root) {
  if (root.is_array() && !root.empty() && std::ranges::all_of(root, is_geozone)) return &root;
  if (!root.is_object()) return nullptr;
  for (const Json& value : root) {
    if (const Json* list = zone_list_in(value)) return list;
  }
  return nullptr;
}

/// ED-318 has it in several languages.
std::string zone_name(const Json& about) {
  const Json& name = member(about, "name");
  const std::string text =
      text_of(name.is_array() && !name.empty() ? member(name[0], "text") : name);
  return text.empty() ? text_of(member(about, "identifier")) : text;
}

/// The top of a volume, as a property. ED-318 has it in a layer.
void add_upper_limit(const Json& volume, Json& properties) {
  const Json& layer = member(volume, "layer");
  const bool is_layered = layer.is_object();
  const Json& limit = is_layered ? member(layer, "upper") : member(volume, "upperLimit");
  const std::string from = text_of(is_layered ? member(layer, "upperReference")
                                              : member(volume, "upperVerticalReference"));
  const std::string unit =
      text_of(is_layered ? member(layer, "uom") : member(volume, "uomDimensions"));
  if (limit.is_number() && lower_case(from) == "agl")
    properties["height"] = join(limit.dump(), " ", unit.empty() ? "m" : unit);
}

Json feature_of(const Json& volume, const std::string& name) {
  Json geometry = volume.contains("horizontalProjection") ? volume["horizontalProjection"] : volume;
  Json properties{{"role", "no_fly"}, {"name", name}};
  add_upper_limit(volume, properties);
  if (lower_case(text_of(member(geometry, "type"))) == "circle") {
    properties["radius"] = number(member(geometry, "radius"), "a circle's radius");
    properties["unit"] = text_of(member(volume, "uomDimensions"));
    geometry = {{"type", "Point"}, {"coordinates", member(geometry, "center")}};
  }
  return {{"type", "Feature"}, {"properties", properties}, {"geometry", geometry}};
}

}  // namespace

bool holds_geozones(const Json& root) { return is_geozone(root) || zone_list_in(root) != nullptr; }

Drawing read_geozones(const Json& root) {
  Json features = Json::array();
  const auto add = [&](const Json& zone) {
    const std::string name = zone_name(zone.contains("properties") ? zone["properties"] : zone);
    for (const Json& volume : volumes_of(zone)) features.push_back(feature_of(volume, name));
  };
  if (is_geozone(root)) {
    add(root);
  } else {
    std::ranges::for_each(*zone_list_in(root), add);
  }
  Drawing drawing =
      read_geojson({{"type", "FeatureCollection"}, {"features", std::move(features)}});
  drawing.warnings.emplace_back(
      "its zones are kept out of at every time, whatever conditions they state, and at every "
      "height but that above a top which counts from the ground");
  return drawing;
}

}  // namespace boustro::detail
