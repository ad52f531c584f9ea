#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

/// Of the web's usual grid, with rows counted from the north.
struct Tile {
  int zoom;
  int column;
  int row;
};

/// What can be told of a raster without asking.
struct RasterFacts {
  /// In longitude and latitude.
  Box extent{};
  bool seems_terrain = false;
  /// Whether its grid is in feet, and its heights state no unit.
  bool may_be_in_feet = false;
  /// One band may hold heights, a hillshade, a temperature or an index.
  bool is_in_doubt = false;
  /// Of a single band, roughly.
  Interval values{};
};

/// Orthophotos and MBTiles, for the map. The functions throw InputError.
struct Imagery {
  /// Nothing if it is no raster. Throws for one that is damaged or lies nowhere.
  std::function<std::optional<RasterFacts>(const std::filesystem::path&)> facts{};
  /// 256 pixels square, and clear where there is no picture.
  std::function<std::string(const std::filesystem::path&, Tile)> png{};
};

/// For one thread.
Imagery gdal_imagery();

/// For good, leaves this process only GDAL's drivers that follow no reference in a file.
void keep_only_plain_drivers();

}  // namespace boustro::detail
