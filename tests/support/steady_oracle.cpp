#include "support/steady_oracle.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

namespace boustro::test {
namespace {

using Complex = std::complex<double>;

constexpr double kTickS = 0.01;
constexpr double kGridM = 0.53;

Complex as_complex(Point point) { return {point.x, point.y}; }

/// What one lane sees, in axes along the nose and to its left.
struct View {
  Complex origin;
  Complex nose;
  double first_m = 1e99;
  double last_m = -1e99;
  Strip strip{};

  [[nodiscard]] Complex local(Point point) const { return (as_complex(point) - origin) / nose; }
};

View view_of(const Waypoint& from, const Waypoint& to, const std::vector<State>& cruising,
             const PlannerOptions& options) {
  View view{as_complex(from.position()),
            std::polar(1.0, (90 - to.heading_deg.value()) * std::numbers::pi / 180)};
  const Complex leg = as_complex(to.position()) - view.origin;
  for (const State& state : cruising) {
    if (distance_to_path({from.position(), to.position()}, state.position) > 1e-4 ||
        std::abs(std::arg(as_complex(state.velocity) / leg)) > 1e-3)
      continue;
    view.first_m = std::min(view.first_m, view.local(state.position).real());
    view.last_m = std::max(view.last_m, view.local(state.position).real());
  }
  const double blind_m = options.footprint->run_in_m() - options.speed * kTickS - 1e-3;
  view.first_m += blind_m;
  view.last_m -= blind_m;
  view.strip = options.footprint->strip({view.nose.real(), view.nose.imag()}).value();
  return view;
}

std::vector<View> views_of(const Sortie& sortie, const PlannerOptions& options, int pass) {
  const Track track = options.aircraft().track(sortie.waypoints, options.speed);
  std::vector<State> cruising;
  for (int tick = 0; tick * kTickS < track.duration_s(); ++tick) {
    const State state = track.at(tick * kTickS);
    if (std::abs(as_complex(state.velocity)) > 0.999 * options.speed) cruising.push_back(state);
  }
  std::vector<View> views;
  const std::vector<Waypoint>& way = sortie.waypoints;
  for (std::size_t from = 0, i = 1; i < way.size(); ++i) {
    const bool only_changes_height =
        !way[i].stop && i + 1 < way.size() && way[i + 1].leg == way[i].leg &&
        distance_to_path({way[from].position(), way[i + 1].position()}, way[i].position()) < 1e-6;
    if (only_changes_height) continue;
    if ((way[i].leg == LegKind::sweep || way[i].leg == LegKind::edge) && way[i].pass == pass)
      views.push_back(view_of(way[from], way[i], cruising, options));
    from = i;
  }
  return views;
}

}  // namespace

Path unseen_points(const Region& ground, const std::vector<Sortie>& sorties,
                   const PlannerOptions& options, int pass) {
  std::vector<View> views;
  for (const Sortie& sortie : sorties) {
    for (const View& view : views_of(sortie, options, pass)) views.push_back(view);
  }
  const auto is_seen = [&](Point point) {
    return std::any_of(views.begin(), views.end(), [&](const View& view) {
      const Complex at = view.local(point);
      return at.real() >= view.first_m && at.real() <= view.last_m &&
             at.imag() >= view.strip.low_m - 1e-3 && at.imag() <= view.strip.high_m + 1e-3;
    });
  };
  Path unseen;
  for (const Polygon& polygon : ground) {
    Point low = polygon.outline[0];
    Point high = low;
    for (const Point vertex : polygon.outline) {
      low = {std::min(low.x, vertex.x), std::min(low.y, vertex.y)};
      high = {std::max(high.x, vertex.x), std::max(high.y, vertex.y)};
    }
    for (int row = 0; low.y + row * kGridM < high.y; ++row) {
      for (int column = 0; low.x + column * kGridM < high.x; ++column) {
        const Point point = low + Point{column + 0.0317, row + 0.0413} * kGridM;
        if (!is_seen(point) && holds({polygon}, point)) unseen.push_back(point);
      }
    }
  }
  return unseen;
}

std::string unreported_place(const Region& ground, const Plan& plan, const PlannerOptions& options,
                             int pass) {
  for (const Point point : unseen_points(ground, plan.sorties, options, pass)) {
    if (!holds(plan.gaps, point))
      return "misses " + std::to_string(point.x) + ", " + std::to_string(point.y) + " in silence";
  }
  return "";
}

}  // namespace boustro::test
