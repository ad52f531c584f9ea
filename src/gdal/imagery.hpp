#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

/// Of the web's usual grid, with rows counted from the north.
struct Tile {
  int zoom;
  int column;
  int row;
};

/// Orthophotos and MBTiles, for the map. The functions throw InputError.
struct Imagery {
  /// In longitude and latitude. Nothing for a raster of heights.
  std::function<std::optional<Box>(const std::filesystem::path&)> extent{};
  /// 256 pixels square, and clear where there is no picture.
  std::function<std::string(const std::filesystem::path&, Tile)> png{};
};

/// For one thread.
Imagery gdal_imagery();

/// For good, leaves this process only GDAL's drivers that follow no reference in a file.
void keep_only_plain_drivers();

}  // namespace boustro::detail
