#pragma once

#include "boustro/io/mission.hpp"

namespace boustro::detail {

/// The target less the gaps, as valid polygons. It errs on the small side.
Region covered_ground(const io::Survey& survey);

}  // namespace boustro::detail
