#include "boustro/fleet/detail/contacts.hpp"

namespace boustro::detail {
namespace {

/// The shares of a leg that lie in the rectangle which holds all within the radius of the other.
std::pair<double, double> shares_near(const Segment& leg, const Segment& other, double radius_m) {
  const Frame frame{other.from, length(other) > 0 ? direction_of(other) : Point{1, 0}};
  const Point from = frame.to_local(leg.from);
  const Point step = frame.to_local(leg.to) - from;
  double low = 0;
  double high = 1;
  const auto clip = [&](double start, double rise, double end_m) {
    if (std::abs(rise) < kNoiseM) return;
    const double one = (-radius_m - start) / rise;
    const double two = (end_m + radius_m - start) / rise;
    low = std::max(low, std::min(one, two));
    high = std::min(high, std::max(one, two));
  };
  clip(from.x, step.x, length(other));
  clip(from.y, step.y, 0);
  return {low, high};
}

Contact::Part joined(Contact::Part one, Contact::Part other) {
  return {std::min(one.from, other.from), std::max(one.to, other.to)};
}

}  // namespace

Neighbourhood::Neighbourhood(std::span<const Stretch> stretches, double radius_m, double grain_m)
    : radius_m_(radius_m), grain_m_(grain_m) {
  for (std::uint32_t i = 0; i < stretches.size(); ++i) {
    const Path way = path_of(stretches[i].route);
    lengths_m_.push_back(length_of(way));
    std::ranges::move(pieces_of(way, i, 2 * grain_m), std::back_inserter(pieces_));
  }
  grid_.emplace(legs_in(pieces_));
  for (const Stretch& stretch : stretches) contacts_.push_back(of_way(path_of(stretch.route)));
}

std::vector<Neighbourhood::Piece> Neighbourhood::pieces_of(const Path& way, std::uint32_t stretch,
                                                           double longest_m) {
  const double whole_m = length_of(way);
  if (whole_m == 0) return {{{way[0], way[0]}, {0, 1}, stretch}};
  std::vector<Piece> pieces;
  double along_m = 0;
  for (const Segment& leg : legs_of(way)) {
    const double parts = std::max(1.0, std::ceil(length(leg) / longest_m));
    for (int i = 0; i < parts; ++i) {
      const auto from = static_cast<float>(along_m / whole_m);
      along_m += length(leg) / parts;
      pieces.push_back(
          {{lerp(leg.from, leg.to, i / parts), lerp(leg.from, leg.to, (i + 1) / parts)},
           {from, static_cast<float>(along_m / whole_m)},
           stretch});
    }
  }
  return pieces;
}

std::vector<Segment> Neighbourhood::legs_in(std::span<const Piece> pieces) {
  std::vector<Segment> legs;
  for (const Piece& piece : pieces) legs.push_back(piece.leg);
  return legs;
}

std::optional<Contact> Neighbourhood::contact_of(const Piece& own, const Piece& theirs) const {
  if (!box_of(own.leg).grown(radius_m_).overlaps(box_of(theirs.leg)) ||
      distance_between(own.leg, theirs.leg) >= radius_m_)
    return std::nullopt;
  const auto part_of = [&](const Piece& piece, const Piece& other) -> Contact::Part {
    const auto [low, high] = shares_near(piece.leg, other.leg, radius_m_);
    return {std::lerp(piece.part.from, piece.part.to, static_cast<float>(low)),
            std::lerp(piece.part.from, piece.part.to, static_cast<float>(high))};
  };
  return Contact{theirs.stretch, part_of(own, theirs), part_of(theirs, own)};
}

std::vector<Contact> Neighbourhood::of_way(const Path& way) const {
  std::vector<Contact> all;
  for (const Piece& own : pieces_of(way, 0, kInfinity)) {
    for (const SegmentGrid::Id id : grid_->near(own.leg, radius_m_)) {
      if (const std::optional<Contact> contact = contact_of(own, pieces_[id]))
        all.push_back(*contact);
    }
  }
  std::ranges::stable_sort(all, {}, &Contact::other);
  const double own_m = length_of(way);
  const auto is_short = [&](Contact::Part part, double whole_m) {
    return (part.to - part.from) * whole_m <= 2 * (grain_m_ + radius_m_);
  };
  std::vector<Contact> fewer;
  for (const Contact& next : all) {
    if (!fewer.empty() && fewer.back().other == next.other) {
      const Contact both{next.other, joined(fewer.back().own, next.own),
                         joined(fewer.back().theirs, next.theirs)};
      if (is_short(both.own, own_m) && is_short(both.theirs, lengths_m_[next.other])) {
        fewer.back() = both;
        continue;
      }
    }
    fewer.push_back(next);
  }
  return fewer;
}

std::vector<Contact> Neighbourhood::between(const Path& way, const Path& other) const {
  // Ways from one pad may run side by side for long.
  const double longest_m = std::max(grain_m_, 3 * radius_m_);
  const std::vector<Piece> others = pieces_of(other, 0, longest_m);
  std::vector<Contact> contacts;
  for (const Piece& own : pieces_of(way, 0, longest_m)) {
    for (const Piece& theirs : others) {
      if (const std::optional<Contact> contact = contact_of(own, theirs))
        contacts.push_back(*contact);
    }
  }
  return contacts;
}

}  // namespace boustro::detail
