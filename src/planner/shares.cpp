#include "boustro/planner/detail/shares.hpp"

#include <algorithm>
#include <cmath>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/inset.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {
namespace {

/// Of all sorties together, each from the pad that is nearest to its ground.
double ferrying_m(const Path& samples, std::span<const Pad> pads, double sorties, double sortie_m) {
  double total_m = 0;
  for (const Point at : samples) {
    double least_m = kInfinity;
    for (const Pad& pad : pads)
      least_m = std::min(least_m, distance(pad.place, pad.gate) + distance(pad.gate, at));
    total_m += 2 * least_m;
  }
  // The last sortie from each pad is half empty, on average.
  const double flown = sorties + static_cast<double>(pads.size() - 1) / 2;
  return flown * (total_m / static_cast<double>(samples.size()) + sortie_m);
}

}  // namespace

Path samples_of(const Region& target, int across) {
  const Boundary inside{target};
  const Box box = box_of(target);
  Path samples;
  for (int row = 0; row < across; ++row) {
    for (int column = 0; column < across; ++column) {
      const Point at = box.low + Point{box.size().x * (column + 0.5), box.size().y * (row + 0.5)} *
                                     (1.0 / across);
      if (inside.contains(at)) samples.push_back(at);
    }
  }
  return samples;
}

std::vector<Share> shares_by_field(const Region& target, std::span<const Pad> pads,
                                   double least_m2) {
  std::vector<Share> shares;
  Region small;
  for (const Polygon& field : target) {
    if (area_m2(field) >= least_m2) {
      shares.push_back({{field}, {}});
    } else {
      small.push_back(field);
    }
  }
  if (!small.empty()) shares.push_back({std::move(small), {}});
  for (Share& share : shares) {
    const Boundary ground{share.ground};
    share.pads.assign(pads.begin(), pads.end());
    std::ranges::stable_sort(share.pads, {}, [&](const Pad& pad) {
      return distance(pad.place, pad.gate) + distance(pad.gate, ground.nearest_inside(pad.gate));
    });
  }
  return shares;
}

std::vector<Share> shares_by_pad(const Region& target, std::span<const Pad> pads) {
  const Box box = box_of(target);
  const Point low = box.low - Point{1, 1};
  const Point high = box.high + Point{1, 1};
  std::vector<Share> shares;
  for (const Pad& pad : pads) {
    Ring cell{low, {high.x, low.y}, high, {low.x, high.y}};
    for (const Pad& other : pads) {
      if (other.place != pad.place) {
        cell = left_part(cell, lerp(pad.place, other.place, 0.5),
                         left_of(unit(other.place - pad.place)));
      } else if (&other < &pad) {
        cell.clear();
      }
    }
    if (const Region own{{cell}}; cell.size() >= 3 && !intersection(target, own).empty())
      shares.push_back({{{cell}}, {pad}});
  }
  return shares;
}

Polygon disc_within(Point centre, double radius_m) {
  constexpr int kSides = 48;
  Polygon disc;
  for (int i = 0; i < kSides; ++i)
    disc.outline.push_back(centre + at_angle(2 * std::numbers::pi * i / kSides) * radius_m);
  return disc;
}

double usable_range_m(double range_m, double allowance_m) {
  constexpr double kRoundingM = 0.02;
  return std::max(range_m - allowance_m - kRoundingM, kRoundingM);
}

std::optional<Polygon> space_in_range(const Polygon& space, const Pad& pad, double range_m) {
  for (const Polygon& part : intersection({space}, {disc_within(pad.place, range_m)})) {
    if (distance(Boundary{{&part, 1}}.nearest_inside(pad.gate), pad.gate) < kPromiseM) return part;
  }
  return std::nullopt;
}

std::vector<Share> shares_in_range(const Region& target, const Polygon& space,
                                   std::span<const Pad> pads, double range_m) {
  constexpr double kSliverM2 = 1e-4;
  const auto seen_from = [&](const Share& share) {
    // The target reaches beyond the space, by the files' precision.
    constexpr double kBeyondM = 0.05;
    return intersection(outset(*share.space, kBeyondM),
                        {disc_within(share.pads[0].place, range_m)});
  };
  const std::vector<Share> nearest = shares_by_pad(target, pads);
  std::vector<Share> shares;
  Region left = target;
  for (const Pad& pad : pads) {
    const std::optional<Polygon> own = space_in_range(space, pad, range_m);
    if (!own) continue;
    Share& share = shares.emplace_back(Share{{}, {pad}, *own});
    for (const Share& near : nearest) {
      if (near.pads[0].place == pad.place)
        share.ground = intersection(near.ground, seen_from(share));
    }
    left = difference(left, share.ground);
  }
  for (Share& share : shares) {
    std::erase_if(left, [](const Polygon& part) { return area_m2(part) < kSliverM2; });
    const Region seen = seen_from(share);
    Region both = intersection(left, seen);
    left = difference(left, seen);
    both.insert(both.end(), share.ground.begin(), share.ground.end());
    share.ground = intersection(difference(both, {}), target);
  }
  if (area_m2(left) >= kSliverM2) {
    throw NoPlanError(say("the way to ", brief(area_m2(left)),
                          " m2 leaves the range of each pad; add a ", Setting::pad, " or raise ",
                          Setting::max_range));
  }
  std::erase_if(shares, [](const Share& share) { return area_m2(share.ground) < kSliverM2; });
  return shares;
}

std::vector<Pad> pads_worth_using(const Region& target, std::vector<Pad> pads, std::size_t sorties,
                                  double sortie_m) {
  const Path samples = samples_of(target, 48);
  const auto price_m = [&](const std::vector<Pad>& used) {
    return ferrying_m(samples, used, static_cast<double>(sorties), sortie_m);
  };
  while (pads.size() > 1 && !samples.empty()) {
    std::vector<std::vector<Pad>> fewer(pads.size(), pads);
    for (std::size_t i = 0; i < pads.size(); ++i)
      fewer[i].erase(fewer[i].begin() + static_cast<std::ptrdiff_t>(i));
    const std::vector<Pad>& best = *std::ranges::min_element(fewer, {}, price_m);
    if (price_m(best) > price_m(pads)) break;
    pads = best;
  }
  return pads;
}

}  // namespace boustro::detail
