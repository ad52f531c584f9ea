#include "serve/worker/plan_view.hpp"

#include "boustro/geometry/detail/vector.hpp"
#include "io/write/picture.hpp"

namespace boustro::serve {
namespace {

using detail::Json;
using detail::kRadiansPerDegree;

/// The web's Mercator projection, scaled so that its unit is a metre at the site.
class Mercator {
 public:
  explicit Mercator(const io::LocalPlane& plane)
      : plane_(plane), radius_m_(6378137 * std::cos(plane.origin().lat * kRadiansPerDegree)) {}

  Point operator()(Point in_plane) const {
    const auto [lon, lat] = plane_.to_lon_lat(in_plane);
    return Point{std::remainder(lon - plane_.origin().lon, 360) * kRadiansPerDegree,
                 std::asinh(std::tan(lat * kRadiansPerDegree))} *
           radius_m_;
  }

  [[nodiscard]] Json lon_lat_of(Point point) const {
    return {plane_.origin().lon + point.x / radius_m_ / kRadiansPerDegree,
            std::atan(std::sinh(point.y / radius_m_)) / kRadiansPerDegree};
  }

 private:
  io::LocalPlane plane_;
  double radius_m_;
};

}  // namespace

Json view_of(const job::Result& result) {
  const io::Survey survey = result.survey();
  if (!survey.georeference.plane) throw InputError("the site is nowhere on Earth; open it again");
  const Mercator mercator{*survey.georeference.plane};
  const detail::Picture picture{survey, result.basis->write, mercator};
  const Plan& plan = result.plan;
  Json sorties = Json::array();
  for (const Sortie& sortie : plan.sorties) {
    sorties.push_back({{"colour", detail::sortie_colour(sorties.size())},
                       {"take_off", mercator.lon_lat_of(mercator(sortie.waypoints[0].position()))},
                       {"flight_time_s", sortie.flight_time_s},
                       {"waypoints", sortie.waypoints.size()}});
  }
  const detail::Box box = picture.box();
  return {{"layers", picture.layers()},
          {"size_m", {box.size().x, box.size().y}},
          {"corners", {mercator.lon_lat_of(box.low), mercator.lon_lat_of(box.high)}},
          {"flight", Json::parse(picture.timeline())},
          {"profile", detail::profile_picture(plan)},
          {"sorties", std::move(sorties)},
          {"length_m", plan.summary.length_m},
          {"target_m2", plan.summary.target_m2},
          {"uncovered_m2", plan.summary.uncovered_m2},
          {"clearance_m", plan.summary.least_clearance_m},
          {"gaps", plan.gaps.size()},
          {"violations", result.certificate.violations.size()},
          {"warnings", plan.warnings},
          {"checklist", plan.checklist},
          {"assumptions", plan.assumptions}};
}

}  // namespace boustro::serve
