#include "boustro/home/detail/return_height.hpp"

namespace boustro::detail {
namespace {

/// The ground between a path and its home, as how far the path reaches in each direction.
class Fan {
 public:
  Fan(const Path& path, Point home) : home_(home), box_(box_of(path)) {
    constexpr double kSectorM = 0.25;
    constexpr double kStepM = 1;
    box_.add(home);
    far_m_.resize(static_cast<std::size_t>(
        std::clamp(2 * std::numbers::pi * norm(box_.size()) / kSectorM, 64.0, 32768.0)));
    for (const Segment& leg : legs_of(path)) {
      const double steps = std::max(1.0, std::ceil(length(leg) / kStepM));
      for (int i = 0; i < steps; ++i)
        add({lerp(leg.from, leg.to, i / steps) - home,
             lerp(leg.from, leg.to, (i + 1) / steps) - home});
    }
  }

  [[nodiscard]] const Box& box() const { return box_; }

  /// Whether it meets the disc, or else nearly does.
  [[nodiscard]] bool reaches(Point centre, double radius_m) const {
    const double away_m = distance(home_, centre);
    if (away_m <= radius_m) return true;
    const double middle = angle_of(centre - home_);
    const double half = std::asin(radius_m / away_m);
    for (long sector = sector_of(middle - half); sector <= sector_of(middle + half); ++sector) {
      if (far_m_[wrapped(sector)] >= away_m - radius_m) return true;
    }
    return false;
  }

 private:
  static double angle_of(Point way) { return std::atan2(way.y, way.x); }
  [[nodiscard]] long sector_of(double radians) const {
    return static_cast<long>((radians / (2 * std::numbers::pi) + 2) *
                             static_cast<double>(far_m_.size()));
  }
  [[nodiscard]] std::size_t wrapped(long sector) const {
    return static_cast<std::size_t>(sector) % far_m_.size();
  }

  /// A step, as seen from home.
  void add(const Segment& step) {
    const double from = angle_of(step.from);
    const double to = from + std::remainder(angle_of(step.to) - from, 2 * std::numbers::pi);
    const double away_m = std::max(norm(step.from), norm(step.to));
    for (long sector = sector_of(std::min(from, to)); sector <= sector_of(std::max(from, to));
         ++sector)
      far_m_[wrapped(sector)] = std::max(far_m_[wrapped(sector)], away_m);
  }

  Point home_;
  Box box_;
  std::vector<double> far_m_;
};

/// The highest that the fan reaches of what is offered.
struct Summit {
  const Fan& fan;
  double radius_m;
  double height_m = -kInfinity;

  /// For something that spreads so far round its place.
  void offer(Point place, double top_m, double spread_m) {
    if (top_m > height_m && std::isfinite(top_m) && fan.reaches(place, radius_m + spread_m))
      height_m = top_m;
  }
};

void offer_cells(const HeightGrid& tops, Summit& summit) {
  const Box box = summit.fan.box().grown(summit.radius_m + tops.cell_m());
  Box cells;
  for (const Point corner : {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}})
    cells.add(tops.to_cells(corner));
  const auto first = [](double at) { return static_cast<int>(std::clamp(at, 0.0, 1e9)); };
  for (int row = first(cells.low.y); row < std::min(cells.high.y, 1.0 * tops.rows()); ++row) {
    for (int column = first(cells.low.x); column < std::min(cells.high.x, 1.0 * tops.columns());
         ++column)
      summit.offer(tops.centre_of(column, row), tops.at(column, row),
                   tops.cell_m() * std::numbers::sqrt2 / 2);
  }
}

/// With the zones that stand there, which may hold a hill.
void offer_terrain(const Skyline& skyline, Summit& summit) {
  constexpr double kMostPlaces = 40'000;
  const Box box = summit.fan.box().grown(summit.radius_m);
  const double step_m = std::max({0.5, 4 * skyline.altitude.sample_step_m,
                                  std::sqrt(box.size().x * box.size().y / kMostPlaces)});
  for (int row = 0; row * step_m < box.size().y + step_m; ++row) {
    for (int column = 0; column * step_m < box.size().x + step_m; ++column) {
      const Point place = box.low + Point{column * step_m, row * step_m};
      if (!summit.fan.reaches(place, summit.radius_m + step_m)) continue;
      const double ground_m = skyline.ground_m(place);
      summit.offer(place, ground_m, step_m);
      for (const TallZone& zone : skyline.zones) {
        if (ground_m + zone.height_m > summit.height_m &&
            zone.edges.box().contains({place, place}) && zone.edges.contains(place))
          summit.offer(place, ground_m + zone.height_m, step_m);
      }
    }
  }
}

void offer_zone(const TallZone& zone, const Skyline& skyline, Point home, Summit& summit) {
  constexpr double kStepM = 0.2;
  const Box near = summit.fan.box().grown(summit.radius_m + kStepM);
  if (zone.edges.contains(home)) summit.offer(home, skyline.ground_m(home) + zone.height_m, 0);
  for (const Segment& edge : zone.edges.edges()) {
    const double steps = near.overlaps(box_of(edge)) ? std::ceil(length(edge) / kStepM) : 0;
    for (int i = 0; i < steps; ++i) {
      const Point place = lerp(edge.from, edge.to, i / steps);
      if (!near.contains({place, place}) ||
          !summit.fan.reaches(place, summit.radius_m + kStepM / 2))
        continue;
      const double ground_m = skyline.ground_m(place);
      summit.offer(place,
                   (std::isfinite(ground_m) ? ground_m : skyline.ground_m(home)) + zone.height_m,
                   kStepM / 2);
    }
  }
}

}  // namespace

double highest_on_way_home_m(const Skyline& skyline, const Path& path, Point home,
                             double radius_m) {
  const Fan fan{path, home};
  Summit summit{fan, radius_m, skyline.datum_m(home)};
  if (skyline.tops) offer_cells(*skyline.tops, summit);
  for (const TallZone& zone : skyline.zones) offer_zone(zone, skyline, home, summit);
  if (skyline.altitude.terrain) offer_terrain(skyline, summit);
  return summit.height_m;
}

}  // namespace boustro::detail
