#include "io/read/mavlink_input.hpp"

#include "boustro/support/error.hpp"
#include "io/mavlink.hpp"
#include "support/text.hpp"

namespace boustro::detail {

void MavlinkCollector::add_fence_vertex(Purpose purpose, double count, Point place) {
  if (missing_vertices_ > 0 && drawing_.features.back().stated != purpose) finish();
  if (missing_vertices_ <= 0) {
    drawing_.features.push_back({Feature::Shape::polygon, {{}}, purpose});
    missing_vertices_ = count;
  }
  drawing_.features.back().rings[0].push_back(place);
  --missing_vertices_;
}

void MavlinkCollector::add(double command, double param1, Point place) {
  const bool is_inclusion = command == mav::kInclusionVertex || command == mav::kInclusionCircle;
  const Purpose purpose = is_inclusion ? Purpose::fence : Purpose::no_fly;
  if (command == mav::kInclusionVertex || command == mav::kExclusionVertex) {
    add_fence_vertex(purpose, param1, place);
    return;
  }
  if (missing_vertices_ > 0) finish();
  if (command == mav::kInclusionCircle || command == mav::kExclusionCircle) {
    require_positive(param1, "a fence circle's radius");
    drawing_.features.push_back({Feature::Shape::point, {{place}}, purpose, {}, param1});
  } else if (command == mav::kJump || command == mav::kSplineWaypoint) {
    doubt("it has jumps or splines, which are not straight legs from one waypoint to the next");
  } else if (command == mav::kReturnToLaunch && drawing_.home) {
    course_.points.push_back(*drawing_.home);  // It flies straight there.
  } else if (command >= mav::kWaypoint && command <= mav::kLastNavigation) {
    // No position means "here".
    if (place == Point{} && course_.points.empty() && drawing_.home) place = *drawing_.home;
    if (place == Point{} || (!course_.points.empty() && course_.points.back() == place)) return;
    if (command == mav::kWaypoint && param1 == 0) course_.passed.push_back(course_.points.size());
    course_.points.push_back(place);
  }
}

void MavlinkCollector::finish() {
  if (missing_vertices_ > 0)
    throw InputError("a fence polygon has fewer vertices than it states; save the fence again");
  if (!course_.points.empty()) drawing_.courses.push_back(std::move(course_));
}

}  // namespace boustro::detail
