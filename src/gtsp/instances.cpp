#include "boustro/gtsp/gtsp_solver.hpp"

namespace boustro::detail {

template Tour memetic_tour(const GtspProblem&, const GtspOptions&);
template Tour optimal_tour(const GtspProblem&, const GtspOptions&);

}  // namespace boustro::detail
