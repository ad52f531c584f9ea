#pragma once

#include <optional>

#include "boustro/cost/cost_model.hpp"
#include "visibility/airspace.hpp"

namespace boustro::detail {

inline constexpr std::size_t kAllCorners = std::numeric_limits<std::size_t>::max();

/// The cheapest path along the reduced visibility graph, with both ends; nothing if there is none.
/// Its work depends on the detour that is needed, not on the size of the site.
std::optional<Path> find_path(const Airspace& airspace, const CostModel& cost, Point from,
                              Point to);

/// The same, but quick on ragged and finely curved walls, where it may cost a little more.
/// Gives up once it would have to look at more than `most_corners`.
std::optional<Path> find_good_path(const Airspace& airspace, const CostModel& cost, Point from,
                                   Point to, std::size_t most_corners = kAllCorners);

/// Replaces two corners by the point where their outer legs meet, wherever that is clear and
/// cheaper. A round obstacle then costs a stop or two, not one for each of its vertices.
void merge_corners(const Airspace& airspace, const CostModel& cost, Path& path);

}  // namespace boustro::detail
