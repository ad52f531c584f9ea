#pragma once

#include "boustro/job/job.hpp"
#include "io/read/json_input.hpp"

namespace boustro::serve {

/// What the page shows of a result: the report's own drawing, in the map's projection, and figures.
detail::Json view_of(const job::Result& result);

}  // namespace boustro::serve
