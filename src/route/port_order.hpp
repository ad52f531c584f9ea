#pragma once

#include <span>
#include <vector>

#include "gtsp/two_way_instance.hpp"
#include "route/lane_link.hpp"
#include "support/random.hpp"

namespace boustro::detail {

/// Orders items that have the ports 2i and 2i + 1, with no matrix: costs are found on demand, for
/// near neighbours mostly. Returns the port by which each is entered, beginning with port 0.
/// `link_cost` must not be below the cost of a straight leg. Port 0 is free to reach if `is_open`.
std::vector<int> order_ports(std::span<const Port> ports, const CostModel& cost,
                             const TwoWayInstance::EndCost& link_cost, bool is_open,
                             std::size_t kicks, Random& random);

}  // namespace boustro::detail
