#pragma once

#include "boustro/fleet/detail/roster_search.hpp"
#include "boustro/planner/detail/fleet_planner.hpp"
#include "boustro/planner/detail/homing.hpp"

namespace boustro::detail {

/// One aircraft of a fleet, with the stages that a lone aircraft has too.
class CrewMember {
 public:
  /// `aircraft` counts from 1. The airfield must outlive it.
  CrewMember(const Airfield& airfield, const Problem& fleets, std::size_t aircraft);
  CrewMember(const CrewMember&) = delete;
  CrewMember& operator=(const CrewMember&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const SortieMaker& maker() const { return maker_; }
  [[nodiscard]] Flyer flyer(std::size_t kind, std::span<const Circuit> circuits) const;

  /// With its slot. Nothing if it is more than the limits allow; later flyers then spare that.
  std::optional<Sortie> fly(const Errand& errand);

  /// Above the datum of all aircraft: the highest of its sorties' waypoints, and the least at which
  /// they can return. These need an altitude.
  [[nodiscard]] double highest_m(std::span<const Sortie> sorties) const;
  [[nodiscard]] double needed_return_m(std::span<const Sortie> sorties) const;
  /// As Homing::add_returns(), for a return at that height above the same datum.
  bool add_returns(Plan& own, double return_m);

  /// Of its pads and its turns.
  [[nodiscard]] std::vector<Message> warnings(std::span<const std::size_t> pieces_flown) const;

  /// Between the return heights of two aircraft, and from the work up to the first.
  static constexpr double kReturnStepM = 5;

 private:
  [[nodiscard]] std::optional<Flyer::Base> base_for(std::size_t piece) const;
  [[nodiscard]] Sortie over_crossing(const Pad& host, Route route) const;
  [[nodiscard]] Load most() const { return most_of(problem_.vehicle.limits) - homing_.spared(); }

  const Airfield& airfield_;
  std::size_t aircraft_;
  Problem problem_;
  bool loses_turns_;
  Access access_;
  SortieMaker maker_;
  Homing homing_;
  /// By how much the search's estimates have fallen short.
  Load shortfall_;
};

}  // namespace boustro::detail
