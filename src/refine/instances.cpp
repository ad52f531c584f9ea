#include "boustro/refine/detail/refiner.hpp"

template class boustro::detail::Refiner<boustro::CostModel>;
