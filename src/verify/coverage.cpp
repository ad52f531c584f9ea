// A gap is bounded by those parts of the ground's outline, and of the footprints' outlines, that
// lie in the ground and in no other footprint. So finding these finds every gap, with no Boolean
// operation and no sampling.
#include "boustro/verify/detail/coverage.hpp"

#include <map>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/verify/detail/curve.hpp"

namespace boustro::detail {
namespace {

constexpr double kLeastGapM2 = 1e-9;

/// A part of a gap's outline, with the gap on its left.
struct Border {
  Path points;
  double bulge_m2 = 0;  // What an arc takes from the gap beyond its chords.
};

class BorderFinder {
 public:
  BorderFinder(const Region& ground, std::vector<Segment> legs, std::vector<double> reaches_m)
      : ground_(ground),
        legs_(std::move(legs)),
        reaches_m_(std::move(reaches_m)),
        widest_m_(legs_.empty() ? 1 : std::ranges::max(reaches_m_)) {
    // A hovering aircraft logs thousands of legs in one place, and a few of them hide the rest.
    constexpr std::size_t kThinning = 16;
    constexpr std::size_t kFewLegs = 500;
    const Box bounds = legs_.empty() ? ground_.box() : box_of(legs_).grown(widest_m_);
    const auto most_cells = static_cast<std::size_t>(
        std::clamp(bounds.size().x * bounds.size().y / (widest_m_ * widest_m_), 1.0, 1e9));
    for (std::size_t stride = 1;
         stride == 1 || (legs_.size() > kFewLegs && legs_.size() > stride * kThinning);
         stride *= kThinning) {
      // Cells much smaller than the reach would only list each leg many times over.
      SegmentGrid grid{bounds, std::min(most_cells, legs_.size() / stride + 1)};
      for (std::size_t i = 0; i < legs_.size(); i += stride)
        grid.insert(static_cast<SegmentGrid::Id>(i), legs_[i]);
      grids_.insert(grids_.begin(), std::move(grid));
    }
  }

  std::vector<Border> run() {
    for (const Segment& edge : ground_.edges()) keep_exposed(Curve{edge}, edge, std::nullopt);
    for (SegmentGrid::Id id = 0; id < legs_.size(); ++id) {
      const auto [from, to] = legs_[id];
      const Point ahead = direction_of(legs_[id]) * radius_m(id);
      const Point left = left_of(ahead);
      for (const Segment& side :
           {Segment{from + left, to + left}, Segment{to - left, from - left}}) {
        keep_exposed(Curve{side}, side, id);
      }
      keep_exposed(Curve{to, ahead}, {to, to}, id);
      keep_exposed(Curve{from, -ahead}, {from, from}, id);
    }
    return std::move(borders_);
  }

 private:
  /// Radii differ within the last tenth of the tolerance, so that no two outlines coincide.
  [[nodiscard]] double radius_m(SegmentGrid::Id id) const {
    const double golden = (id + 1) * std::numbers::phi;
    return reaches_m_[id] + kPromiseM * (1 - (golden - std::floor(golden)) / 10);
  }

  void keep_exposed(Curve curve, const Segment& spine, std::optional<SegmentGrid::Id> own) {
    const auto hides_the_rest = [&](SegmentGrid::Id id) {
      if (id != own && std::exchange(last_struck_[id], curves_) != curves_)
        curve.strike_near(legs_[id], radius_m(id));
      return curve.parts().empty();
    };
    ++curves_;
    for (const SegmentGrid& grid : grids_) {
      if (grid.any_along(spine, hides_the_rest, (widest_m_ + kPromiseM) * (curve.is_arc() ? 2 : 1)))
        return;
    }
    if (own) curve.strike_side(ground_, false);
    for (const Interval part : curve.parts()) {
      constexpr double kChordsPerArc = 24;
      const int chords = curve.is_arc() ? static_cast<int>(kChordsPerArc * part.size()) + 2 : 1;
      Border& border = borders_.emplace_back();
      for (int i = 0; i <= chords; ++i) {
        border.points.push_back(curve.at(part.low + part.size() * i / chords));
      }
      if (curve.is_arc()) {
        const double angle = std::numbers::pi * part.size() / chords;
        border.bulge_m2 =
            chords * curve.radius_m() * curve.radius_m() * (angle - std::sin(angle)) / 2;
      }
    }
  }

  Boundary ground_;
  std::vector<Segment> legs_;
  /// Of every so many legs, the sparsest first and all legs last.
  std::vector<SegmentGrid> grids_;
  std::vector<double> reaches_m_;
  double widest_m_;
  std::vector<Border> borders_;
  /// The curves so far, and the last that each leg has struck, as the grids list a leg many times.
  std::size_t curves_ = 0;
  std::vector<std::size_t> last_struck_ = std::vector<std::size_t>(legs_.size());
};

/// Joins each border to the one that begins nearest to its end.
std::vector<Border> closed_loops(const std::vector<Border>& borders) {
  std::multimap<double, const Border*> unused;
  for (const Border& border : borders) unused.emplace(border.points.front().x, &border);
  std::vector<Border> loops;
  while (!unused.empty()) {
    Border& loop = loops.emplace_back();
    for (auto next = unused.begin(); next != unused.end();) {
      loop.points.insert(loop.points.end(), next->second->points.begin(),
                         next->second->points.end());
      loop.bulge_m2 += next->second->bulge_m2;
      unused.erase(next);
      const Point end = loop.points.back();
      double nearest_m = std::min(distance(end, loop.points.front()), kPromiseM);
      next = unused.end();
      for (auto other = unused.lower_bound(end.x - nearest_m);
           other != unused.end() && other->first <= end.x + nearest_m; ++other) {
        if (const double away_m = distance(end, other->second->points.front());
            away_m < nearest_m) {
          nearest_m = away_m;
          next = other;
        }
      }
    }
  }
  return loops;
}

}  // namespace

Point point_inside(const Polygon& shape) {
  Point inside = box_of(shape.outline).centre();
  std::vector<double> crossings;
  for (const auto [a, b] : edges_of({&shape, 1})) {
    if ((a.y > inside.y) != (b.y > inside.y)) {
      crossings.push_back(lerp(a, b, (inside.y - a.y) / (b.y - a.y)).x);
    }
  }
  std::ranges::sort(crossings);
  double widest_m = 0;
  for (std::size_t i = 1; i < crossings.size(); i += 2) {
    if (const Interval chord{crossings[i - 1], crossings[i]}; chord.size() > widest_m) {
      widest_m = chord.size();
      inside.x = chord.middle();
    }
  }
  return inside;
}

std::vector<Gap> find_gaps(const Region& ground, std::initializer_list<Sweeps> swaths) {
  if (ground.empty()) return {};
  // Near the origin, where doubles can tell the radii apart.
  const Point origin = ground[0].outline[0];
  const auto shift = [](Ring& ring, Point by) {
    for (Point& vertex : ring) vertex = vertex + by;
  };
  Region near_ground = ground;
  for (Polygon& polygon : near_ground) {
    shift(polygon.outline, -origin);
    for (Ring& hole : polygon.holes) shift(hole, -origin);
  }
  std::vector<Segment> near_legs;
  std::vector<double> reaches_m;
  for (const auto& [legs, reach_m] : swaths) {
    for (const Segment& leg : legs) near_legs.push_back({leg.from - origin, leg.to - origin});
    reaches_m.resize(near_legs.size(), reach_m);
  }

  std::vector<Gap> gaps;
  std::vector<Gap> islands;
  for (Border& loop :
       closed_loops(BorderFinder{near_ground, std::move(near_legs), std::move(reaches_m)}.run())) {
    const double area = signed_area_m2(loop.points) - loop.bulge_m2;
    shift(loop.points, origin);
    if (std::abs(area) > kLeastGapM2)
      (area > 0 ? gaps : islands).push_back({{std::move(loop.points)}, area});
  }
  std::ranges::stable_sort(gaps, {}, &Gap::area_m2);
  for (Gap& island : islands) {
    const Point inside = point_inside(island.shape);
    const auto around = std::ranges::find_if(gaps, [&](const Gap& gap) {
      return signed_area_m2(gap.shape.outline) > -island.area_m2 &&
             encloses(gap.shape.outline, inside);
    });
    if (around == gaps.end()) continue;
    around->area_m2 += island.area_m2;
    around->shape.holes.push_back(std::move(island.shape.outline));
  }
  for (Gap& gap : gaps) gap.at = point_inside(gap.shape);
  std::ranges::stable_sort(gaps, std::greater{}, &Gap::area_m2);
  return gaps;
}

double total_area_m2(const std::vector<Gap>& gaps) {
  double area = 0;
  for (const Gap& gap : gaps) area += gap.area_m2;
  return area;
}

}  // namespace boustro::detail
