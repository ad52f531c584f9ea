#include "io/write/covered_ground.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/site/detail/inset.hpp"
#include "io/write/valid_polygons.hpp"

namespace boustro::detail {

Region covered_ground(const io::Survey& survey) {
  // A gap along a wall meets it only to within rounding, and would leave a hair of covered ground.
  constexpr double kHairM = 1e-4;
  Region target = survey.free_space.target();
  if (survey.plan.gaps.empty()) return target;
  return valid_polygons(difference(inset(target, kHairM), valid_polygons(survey.plan.gaps)));
}

}  // namespace boustro::detail
