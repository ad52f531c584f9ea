#pragma once

#include "boustro/fleet/detail/stretches.hpp"
#include "boustro/geometry/detail/segment_grid.hpp"

namespace boustro::detail {

/// Where two ways come too near to be flown at the same time, as shares of the length of each.
struct Contact {
  struct Part {
    float from;
    float to;
  };

  /// The stretch that is met.
  std::uint32_t other;
  Part own;
  Part theirs;
};

/// Finds the stretches that a way comes near.
class Neighbourhood {
 public:
  /// Contacts on parts of `grain_m` are told apart.
  Neighbourhood(std::span<const Stretch> stretches, double radius_m, double grain_m);

  /// With all the others.
  [[nodiscard]] const std::vector<Contact>& of_stretch(std::size_t index) const {
    return contacts_[index];
  }
  [[nodiscard]] std::vector<Contact> of_way(const Path& way) const;
  /// Between two ways that are no stretches.
  [[nodiscard]] std::vector<Contact> between(const Path& way, const Path& other) const;

  [[nodiscard]] double radius_m() const { return radius_m_; }

 private:
  struct Piece {
    Segment leg;
    Contact::Part part;
    std::uint32_t stretch;
  };

  static std::vector<Piece> pieces_of(const Path& way, std::uint32_t stretch, double longest_m);
  static std::vector<Segment> legs_in(std::span<const Piece> pieces);
  [[nodiscard]] std::optional<Contact> contact_of(const Piece& own, const Piece& theirs) const;

  double radius_m_;
  double grain_m_;
  std::vector<double> lengths_m_;
  std::vector<Piece> pieces_;
  std::optional<SegmentGrid> grid_;
  std::vector<std::vector<Contact>> contacts_;
};

}  // namespace boustro::detail
