#pragma once

#include "boustro/home/detail/join_judge.hpp"

namespace boustro::detail {

/// Few places of the space, after those given, such that the nearest can be joined from every
/// set-off. Nothing if more than `most` would be needed.
std::optional<Path> choose_entries(const std::vector<SetOff>& set_offs, const Path& given,
                                   const Boundary& space, const JoinJudge& judge, std::size_t most);

}  // namespace boustro::detail
