#include "boustro/planner/detail/engine.hpp"

template class boustro::detail::Engine<boustro::CostModel>;
