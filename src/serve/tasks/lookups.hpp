#pragma once

#include <nlohmann/json.hpp>

/// What the page asks that needs no file. They throw InputError.
namespace boustro::serve {

/// The "options" and the "equipment" of web/types.d.ts's State.
nlohmann::json tables();

/// Longitude and latitude, from what the pilot has typed.
nlohmann::json place_in(const std::string& text);
/// In metres.
double length_in(const std::string& text);

/// "https://host:port" of a tile server's address, or "" if it is not one.
std::string origin_of(const std::string& address);
/// No address at all will do too.
void check_tile_server(const std::string& address);

}  // namespace boustro::serve
