#include "boustro/job/job.hpp"
#include "boustro/planner/detail/engine.hpp"
#include "boustro/review.hpp"

namespace boustro::job {

using namespace detail;

FreeSpace Job::free_space() const {
  detail::check(options_);
  detail::check(request_);
  return {loaded_.site, options_.clearance_m(), options_.sweep_distance};
}

Result Job::connect() const {
  const FreeSpace space = free_space();
  std::vector<VisibilityGraph> graphs;
  std::vector<const Boundary*> walls;
  for (const FreeSpace::Piece& piece : space.pieces) {
    graphs.emplace_back(piece.space, usual_cost<CostModel>(options_));
    walls.push_back(&graphs.back().airspace().walls());
  }
  const PadChoice choice = choose_pads(loaded_.site, space, walls, request_, 0);
  const Pads& pads = choice.pads[choice.first_piece];
  Path path = graphs[choice.first_piece].shortest_path(pads.start.gate, pads.home.gate);
  path.insert(path.begin(), pads.start.place);
  path.push_back(pads.home.place);
  path.erase(std::unique(path.begin(), path.end()), path.end());
  Route route;
  for (const Point point : path) route.push_back({point});

  const Aircraft aircraft{options_, request_, loaded_.site, space};
  Review verdict = review(space, {aircraft.fly(route, path[0])}, options_, request_);
  if (!verdict.certificate.is_safe())
    throw NoPlanError("the way failed its own check, and was withheld; please report the site");
  Result result{std::move(verdict.plan)};
  result.plan.gaps.clear();
  for (const auto* warnings : {&loaded_.warnings, &choice.warnings})
    std::ranges::copy(*warnings, std::back_inserter(result.plan.warnings));
  result.basis =
      std::make_shared<const Basis>(Basis{space, loaded_.georeference, options_, request_, write_});
  return result;
}

}  // namespace boustro::job
