#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

#include "boustro/io/detail/drawing.hpp"

/// Access to JSON that throws InputError where the library would throw its own.
namespace boustro::detail {

using Json = nlohmann::json;

Json parse_json(std::string_view text);
/// Null if there is no such member.
const Json& member(const Json& object, const char* key);
/// An empty list for null. Throws for anything else that is no list.
const Json::array_t& items(const Json& list, std::string_view what);
double number(const Json& value, std::string_view what);
/// Empty unless it is a string.
std::string text_of(const Json& value);
/// The first two numbers of a list.
Point pair_of(const Json& position);

/// A newer project may mean something else by its shapes too.
void check_project_version(const Json& root);
Drawing read_geojson(const Json& root);
Drawing read_qgc_plan(const Json& root);
Drawing read_own_plan(const Json& root);
/// Official zones, in EUROCAE's ED-269 or ED-318.
bool holds_geozones(const Json& root);
Drawing read_geozones(const Json& root);

}  // namespace boustro::detail
