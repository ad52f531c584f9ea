#include "boustro/refine/detail/labels.hpp"

namespace boustro::detail {

void label_working_links(std::span<Route> sorties, const Ground& ground, double reach_m) {
  constexpr double kLeastOwnShare = 0.1;
  std::vector<Segment> legs;
  std::vector<Role*> roles;
  for (Route& sortie : sorties) {
    for (std::size_t i = 1; i < sortie.size(); ++i) {
      legs.push_back({sortie[i - 1].at, sortie[i].at});
      roles.push_back(&sortie[i].role);
    }
  }
  const SegmentGrid grid{legs};
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    const double length_m = length(legs[leg]);
    if (*roles[leg] != Role::link || length_m <= kLongestTurnSweeps * 2 * reach_m) continue;
    std::vector<Footprint> others;
    for (const SegmentGrid::Id id : grid.near(legs[leg], 2 * reach_m)) {
      if (id != leg) others.emplace_back(legs[id], reach_m);
    }
    double own_m2 = 0;
    for (const Shard& shard : uncovered(ground.parts_under({&legs[leg], 1}), others))
      own_m2 += shard.area_m2();
    if (own_m2 >= kLeastOwnShare * length_m * 2 * reach_m) *roles[leg] = Role::lane;
  }
}

void label_edge_passes(std::span<Route> sorties, Point direction) {
  for (Route& sortie : sorties) {
    for (std::size_t i = 1; i < sortie.size(); ++i) {
      if (sortie[i].role == Role::lane &&
          std::abs(cross(direction, sortie[i].at - sortie[i - 1].at)) > kPromiseM)
        sortie[i].role = Role::edge;
    }
  }
}

}  // namespace boustro::detail
