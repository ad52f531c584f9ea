#include "boustro/decompose/decomposer.hpp"

namespace boustro::detail {

template std::vector<Decomposition> least_altitude_cells<PlainKernel>(const DecompositionRequest&,
                                                                      CutAt);
template std::vector<Decomposition> lane_decompositions(const DecompositionRequest&,
                                                        const CostModel&);

}  // namespace boustro::detail
