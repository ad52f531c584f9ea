#pragma once

#include "boustro/planner/detail/access.hpp"

namespace boustro::detail {

/// Puts the sorties of the pieces together. Those of a piece that has no pad are flown as a part of
/// another sortie where that fits, and else by a crossing from a pad.
class Itinerary {
 public:
  /// What to plan one piece with.
  struct Stage {
    std::size_t piece;
    Pads pads;
    std::vector<Pad> homes;
    /// What each of its sorties must keep free.
    Load spared;
  };

  /// All of these must outlive it. Throws NoPlanError for a piece that cannot be reached.
  Itinerary(const PlainSite& site, const FreeSpace& free_space,
            std::span<const Boundary* const> walls, const Access& access, const Problem& problem,
            const SortieMaker& maker, Load spared);

  /// In the order in which they must be added.
  [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }
  void add(const Stage& stage, const std::vector<Route>& routes);

  /// With a climb in place of each transit that is slower and owes no ground. Throws as certified()
  /// does.
  [[nodiscard]] Plan certified_plan(double unreached_m2) const;

 private:
  /// Waypoints that take the place of a sortie's own, from `first` to `last`.
  struct Detour {
    std::size_t sortie;
    std::size_t first;
    std::size_t last;
    std::vector<Waypoint> waypoints;
  };

  void add_guest(const Pad& host, const Route& route);
  /// Whether a detour may leave the sortie there.
  [[nodiscard]] bool is_junction(const Sortie& sortie, std::size_t waypoint) const;
  [[nodiscard]] Sortie with(const Sortie& sortie, const Detour& detour) const;
  /// The last of each sortie first.
  [[nodiscard]] std::vector<Detour> shortcuts() const;
  [[nodiscard]] std::vector<Sortie> finished(std::span<const Detour> detours) const;

  const PlainSite& site_;
  const FreeSpace& free_space_;
  std::span<const Boundary* const> walls_;
  const Access& access_;
  const Problem& problem_;
  const SortieMaker& maker_;
  Load most_;
  std::vector<Stage> stages_;
  std::vector<Sortie> sorties_;
  std::vector<Message> warnings_;
};

}  // namespace boustro::detail
