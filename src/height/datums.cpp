#include "boustro/height/detail/datums.hpp"

#include "boustro/support/detail/text.hpp"

namespace boustro::detail {
namespace {

/// The few lowest are noise, and a site of which less is bare is a closed wood.
constexpr double kLowestShare = 0.02;
constexpr double kBareShare = 0.15;

struct Column {
  double top_m;
  double ground_m;
};

std::vector<Column> columns_of(const HeightGrid& tops, const HeightGrid* ground) {
  constexpr int kMostAcross = 200;
  const int step = 1 + std::max(tops.columns(), tops.rows()) / kMostAcross;
  std::vector<Column> columns;
  for (int row = 0; row < tops.rows(); row += step) {
    for (int column = 0; column < tops.columns(); column += step) {
      const Column one{tops.at(column, row),
                       ground != nullptr ? ground->interpolated_m(tops.centre_of(column, row)) : 0};
      if (std::isfinite(one.top_m - one.ground_m)) columns.push_back(one);
    }
  }
  return columns;
}

/// How far the tops, so scaled, stand above the ground.
struct Offsets {
  Offsets(const std::vector<Column>& columns, double scale) {
    std::vector<double> all_m;
    all_m.reserve(columns.size());
    for (const Column& column : columns) all_m.push_back(scale * column.top_m - column.ground_m);
    std::ranges::sort(all_m);
    const auto at = [&](double share) {
      return all_m[static_cast<std::size_t>(share * static_cast<double>(all_m.size()))];
    };
    lowest_m = at(kLowestShare);
    bare_m = at(kBareShare);
  }

  [[nodiscard]] bool are_within(double most_m) const {
    return bare_m > -most_m && lowest_m < most_m;
  }

  double lowest_m;
  double bare_m;
};

}  // namespace

std::optional<Message> doubt_of_datum(const Surface& surface, const HeightGrid* ground) {
  constexpr double kAgreedM = 0.5;
  constexpr double kApartM = 2;
  constexpr double kFeetPerM = 1 / 0.3048;
  const bool is_canopy = surface.is_above_ground;
  const Message subject = Subject{is_canopy ? "the canopy" : "the surface",
                                  is_canopy ? Setting::canopy : Setting::surface}
                              .message();
  const std::vector<Column> columns = columns_of(surface.tops, is_canopy ? nullptr : ground);
  if (columns.empty())
    throw InputError(say(subject, " has no height over the site; give a raster of this site"));
  const Offsets offsets{columns, 1};
  if ((ground == nullptr && !is_canopy) || offsets.are_within(kAgreedM)) return std::nullopt;
  const double offset_m = offsets.bare_m < 0 ? offsets.bare_m : offsets.lowest_m;
  const Message finding =
      say(subject, " lies ", fixed(std::abs(offset_m), 1), offset_m < 0 ? " m below" : " m above",
          is_canopy ? " the ground" : " the terrain", " where it should be bare");
  if (!offsets.are_within(kApartM) && !is_canopy) {
    for (const double scale : {1 / kFeetPerM, kFeetPerM}) {
      if (Offsets{columns, scale}.are_within(1)) {
        throw InputError(say(finding, ", as the ", scale < 1 ? "surface" : "terrain",
                             " is in feet and the other in metres; give ",
                             scale < 1 ? Setting::surface_unit : Setting::terrain_unit, " as ft"));
      }
    }
    if (Offsets{columns_of(surface.tops, nullptr), 1}.are_within(1))
      throw InputError(
          say(finding, ", as its heights are above the ground; give it as ", Setting::canopy));
  }
  const Message cure =
      is_canopy ? say("; if its heights are above sea level, give it as ", Setting::surface)
                : say("; the two may differ in datum, like the ellipsoid and sea level, so give ",
                      Setting::surface_shift, ", of about ", fixed(-offset_m, 1), " m");
  // Too low a surface hides obstacles. One that is too high and uneven may be a closed wood.
  const bool runs_parallel = offsets.bare_m - offsets.lowest_m < kAgreedM;
  if (offset_m < -kApartM / 2 || (offset_m > kApartM && runs_parallel))
    throw InputError(say(finding, cure));
  return say(finding, offset_m > 0 ? ", unless crops or trees hide all of the ground" : "", cure);
}

}  // namespace boustro::detail
