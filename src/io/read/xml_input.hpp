#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "boustro/io/detail/drawing.hpp"

/// Elements are matched by local name, as files come with all manner of prefixes.
namespace boustro::detail {

std::string_view local_name(pugi::xml_node node);
std::vector<pugi::xml_node> children_named(pugi::xml_node node, std::string_view name);
std::vector<pugi::xml_node> descendants_named(pugi::xml_node node, std::string_view name);
/// All its text, also where comments or CDATA sections break it up.
std::string text_in(pugi::xml_node node);
/// Of the first child of that name, trimmed. Empty if there is none.
std::string child_text(pugi::xml_node node, std::string_view name);
/// Of a KML geometry.
Ring coordinates_of(pugi::xml_node geometry);

Drawing read_kml(pugi::xml_node root);
Drawing read_wpml(pugi::xml_node root);
Drawing read_gpx(pugi::xml_node root);

}  // namespace boustro::detail
