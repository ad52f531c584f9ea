#pragma once

#include <string_view>

#include "boustro/io/detail/drawing.hpp"

/// A reader for each format. All take decoded text, unless they say bytes, and throw InputError.
/// None drops a shape without a warning.
namespace boustro::detail {

Drawing read_wkt(std::string_view text);
/// GeoJSON, a QGroundControl plan or a plan of ours, whichever it is.
Drawing read_json(std::string_view text);
/// KML, DJI's WPML or GPX, whichever it is.
Drawing read_xml(std::string_view text);
Drawing read_kmz(std::string_view bytes);
Drawing read_poly(std::string_view text);
Drawing read_fen(std::string_view text);
Drawing read_wpl(std::string_view text);

}  // namespace boustro::detail
