#include "serve/tasks/plan_view.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/detail/vector.hpp"
#include "boustro/height/detail/skyline.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/clearance.hpp"
#include "io/interpret/surroundings.hpp"
#include "io/write/fleet.hpp"
#include "io/write/picture.hpp"
#include "io/write/verdict.hpp"
#include "serve/tasks/tasks.hpp"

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

constexpr std::size_t kMostListed = 3;

/// Those at the site. A flight that lies far off has a warning of its own.
std::vector<std::string> violations_of(const job::Result& result) {
  const FreeSpace& space = result.basis->free_space;
  const detail::ClearanceJudge judge{space};
  const auto name = result.basis->georeference.position_namer();
  std::vector<std::string> entries;
  std::vector<std::string> others;
  for (const Violation& violation : result.certificate.violations) {
    Path track = violation.track;
    if (track.empty()) track = {violation.stretch.from, violation.stretch.to};
    if (detail::distance_warning(std::array{detail::box_of(track)}, detail::box_of(space.areas)))
      continue;
    const std::vector<Segment> legs = detail::legs_of(track);
    const auto entry =
        std::ranges::find_if(legs, [&](const Segment& leg) { return judge.is_forbidden(leg); });
    const Segment& worst = entry != legs.end() ? *entry : violation.stretch;
    const std::string place = " at " + name(detail::lerp(worst.from, worst.to, 0.5));
    if (violation.headroom_m) {
      entries.push_back(detail::low_pass_of(violation) + place);
    } else if (entry != legs.end()) {
      entries.push_back(detail::join(
          "enters a no-fly zone", space.drawn_fence.empty() ? "" : " or leaves the fence", place));
    } else if (violation.clearance_m > 0) {
      others.push_back(detail::join("comes within ", detail::fixed(violation.clearance_m, 2),
                                    " m of a wall", place, ", where it should keep ",
                                    detail::fixed(result.basis->options.clearance_m(), 2), " m"));
    } else {
      others.push_back("reaches a wall or leaves the area" + place);
    }
  }
  std::ranges::move(others, std::back_inserter(entries));
  entries.resize(std::min(entries.size(), kMostListed));
  return entries;
}

/// The largest.
Json gaps_of(const Plan& plan, const io::LocalPlane& plane) {
  std::vector<std::pair<double, Point>> gaps;
  for (const Polygon& gap : plan.gaps) gaps.emplace_back(area_m2(gap), gap.outline[0]);
  std::ranges::sort(gaps, std::greater{}, &std::pair<double, Point>::first);
  Json listed = Json::array();
  for (const auto& [area_m2, at] : std::span{gaps}.first(std::min(gaps.size(), kMostListed)))
    listed.push_back({{"area_m2", area_m2}, {"at", position_of(at, plane)}});
  return listed;
}

/// As shapes that the page can edit.
Json obstacles_of(const io::Survey& survey) {
  Json shapes = Json::array();
  if (!survey.free_space.skyline) return shapes;
  for (const auto& [shape, height_m] : survey.free_space.skyline->obstacles)
    shapes.push_back(shape_of(shape, "no_fly", height_m, *survey.georeference.plane));
  return shapes;
}

}  // namespace

Json view_of(const job::Result& result) {
  const io::Survey survey = result.survey();
  if (!survey.georeference.plane) throw InputError("the site is nowhere on Earth; open it again");
  const Mercator mercator{*survey.georeference.plane};
  const detail::Picture picture{survey, result.basis->write, mercator};
  const Plan& plan = result.plan;
  Json sorties = Json::array();
  for (const Sortie& sortie : plan.sorties) {
    sorties.push_back(
        {{"colour", detail::sortie_colour(detail::colour_index(plan, sorties.size()))},
         {"name", detail::sortie_name(plan, sorties.size())},
         {"lift_off", sortie.slot ? detail::clock_time(sortie.slot->lift_off_s) : ""},
         {"take_off", mercator.lon_lat_of(mercator(sortie.waypoints[0].position()))},
         {"flight_time_s", sortie.flight_time_s},
         {"supplies", detail::supplies_of(sortie)},
         {"waypoints", sortie.waypoints.size()}});
  }
  const detail::Box box = picture.box();
  const detail::Verdict verdict = detail::verdict_of(plan, result.basis->write);
  return {{"layers", picture.layers()},
          {"size_m", {box.size().x, box.size().y}},
          {"corners", {mercator.lon_lat_of(box.low), mercator.lon_lat_of(box.high)}},
          {"flight", Json::parse(picture.timeline())},
          {"profile", detail::profile_picture(survey)},
          {"returns", detail::returns_of(plan)},
          {"timeline", detail::timeline_picture(plan)},
          {"finish_s", plan.summary.finish_s.value_or(0)},
          {"fleet", detail::fleet_figures(plan)},
          {"obstacles", obstacles_of(survey)},
          {"wind", detail::wind_picture(survey.options.wind)},
          {"supplies", detail::supplies_of(plan.summary)},
          {"sorties", std::move(sorties)},
          {"length_m", plan.summary.length_m},
          {"target_m2", plan.summary.target_m2},
          {"uncovered_m2", plan.summary.uncovered_m2},
          {"clearance_m", plan.summary.least_clearance_m},
          {"drawn_m2", plan.summary.drawn_m2},
          {"verdict", {{"level", verdict.level_name()}, {"text", verdict.text}}},
          {"is_certified", plan.uncertified.empty()},
          {"gaps", gaps_of(plan, *survey.georeference.plane)},
          {"violations", violations_of(result)},
          {"broken_limits", result.broken_limits},
          {"warnings", plan.warnings},
          {"checklist", plan.checklist},
          {"assumptions", plan.assumptions}};
}

}  // namespace boustro::serve
