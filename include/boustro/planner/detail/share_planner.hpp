#pragma once

#include <deque>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/planner/detail/piece_planner.hpp"
#include "boustro/planner/detail/territories.hpp"

namespace boustro::detail {

/// Plans one piece of free space, in shares where that is better: a sprayer's fields one by one,
/// and the ground round each pad from there.
template <FlightCost Costs>
struct SharePlanner {
  PiecePlanner<Costs> whole;
  /// Whether it is a share that lies within the range of its pad.
  bool is_in_range = false;
  bool is_share = false;

  /// `homes` are the pads that serve it, with that of `pads` first.
  [[nodiscard]] PiecePlan plan(const Pads& pads, std::span<const Pad> homes,
                               const Progress& progress) const {
    const Vehicle& vehicle = whole.problem.vehicle;
    if (vehicle.limits.max_range_m && whole.problem.pads.size() > 1 && !is_in_range) {
      return in_shares(
          shares_in_range(target(), whole.workspaces[0]->space, homes,
                          usable_range_m(*vehicle.limits.max_range_m, vehicle.allowance_m)),
          pads, progress);
    }
    if (whole.problem.fleet && !is_share) {
      if (const std::vector<Territory> own = territories_of(target(), homes, whole.problem);
          !own.empty())
        return in_territories(own, progress);
    }
    if (const std::optional<double> tank_l = vehicle.limits.tank_l) {
      // Smaller fields share their sorties, or each would be flown to with a tank nearly empty.
      const double half_tank_m2 = *tank_l / 2 / whole.problem.sensing.sprayer->litres_per_m(1);
      if (const std::vector<Share> fields = shares_by_field(target(), homes, half_tank_m2);
          fields.size() > 1)
        return in_shares(fields, pads, progress);
    }
    return homes.size() > 1 ? from_best_pads(pads, homes, progress) : whole.plan(pads, progress);
  }

 private:
  [[nodiscard]] const Region& target() const { return whole.workspaces[0]->target; }

  [[nodiscard]] PiecePlan from_best_pads(const Pads& pads, std::span<const Pad> homes,
                                         const Progress& progress) const {
    PiecePlan from_one;
    try {
      from_one = whole.plan(pads, progress.part(0, 0.5));
    } catch (const NoPlanError&) {
      return in_shares(shares_by_pad(target(), homes), pads, progress.part(0.5, 1));
    }
    // One sortie passes all of the piece, so the pad that is nearest to it is the best.
    if (from_one.sorties.size() < 2) return from_one;
    const std::vector<Pad> used =
        pads_worth_using(target(), {homes.begin(), homes.end()}, from_one.sorties.size(),
                         whole.maker.overhead().time_s * whole.problem.vehicle.speed_m_s);
    if (used.size() == 1 && used[0].place == pads.home.place) return from_one;
    try {
      PiecePlan shared = in_shares(shares_by_pad(target(), used), pads, progress.part(0.5, 1));
      return price_s(shared) < price_s(from_one) ? shared : from_one;
    } catch (const NoPlanError&) {
      return from_one;
    }
  }

  [[nodiscard]] PiecePlan in_territories(std::span<const Territory> territories,
                                         const Progress& progress) const {
    PiecePlan all;
    const auto count = static_cast<double>(territories.size());
    for (double done = 0; const auto& [aircraft, share] : territories) {
      all.add(in_shares({share}, {share.pads[0], share.pads[0]},
                        progress.part(done / count, (done + 1) / count)));
      all.owners.resize(all.sorties.size(), aircraft);
      ++done;
    }
    return all;
  }

  [[nodiscard]] double price_s(const PiecePlan& plan) const {
    double total_s = 0;
    for (const Route& sortie : plan.sorties) total_s += whole.maker.load(sortie).cost;
    return total_s;
  }

  /// The share nearest to the start is flown first.
  [[nodiscard]] PiecePlan in_shares(std::vector<Share> shares, const Pads& pads,
                                    const Progress& progress) const {
    std::ranges::stable_sort(shares, {}, [&](const Share& share) {
      return distance(Boundary{share.ground}.nearest_inside(pads.start.gate), pads.start.gate);
    });
    PiecePlan all;
    const auto count = static_cast<double>(shares.size());
    double done = 0;
    for (const Share& share : shares) {
      std::deque<Workspace<Costs>> own;
      std::vector<const Workspace<Costs>*> passes;
      for (const Workspace<Costs>* pass : whole.workspaces) {
        passes.push_back(
            &own.emplace_back(FreeSpace::Piece{share.space.value_or(pass->space),
                                               intersection(pass->target, share.ground)},
                              whole.problem, pass->pass, pass->method, pass->rules.cost));
      }
      const Pad& home = share.pads[0];
      const bool keeps_start = all.sorties.empty() && pads.start.place != pads.home.place;
      PiecePlan part =
          SharePlanner{{passes, whole.problem, whole.maker, whole.statistics, whole.spared},
                       is_in_range || share.space,
                       true}
              .plan(
                  {keeps_start ? pads.start : home, home, pads.is_open && &share == &shares.back()},
                  share.pads, progress.part(done / count, (done + 1) / count));
      ++done;
      all.add(std::move(part));
    }
    return all;
  }
};

}  // namespace boustro::detail
