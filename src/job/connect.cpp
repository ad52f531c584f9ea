#include "boustro/job/job.hpp"
#include "boustro/planner/detail/engine.hpp"
#include "boustro/review.hpp"
#include "job/as_given.hpp"

namespace boustro::job {

using namespace detail;

FreeSpace Job::free_space() const {
  return with_errors_as_given(settings_, [&] {
    detail::check(options_);
    detail::check(request_);
    return FreeSpace{loaded_.site, options_.clearance_m(), options_.sweep_distance};
  });
}

Result Job::connect() const {
  const FreeSpace space = free_space();
  return with_errors_as_given(settings_, [&] { return connect_in(space); });
}

Result Job::connect_in(const FreeSpace& space) const {
  if (request_.fleet) throw InputError("the way to a goal is for one aircraft; leave out --fleet");
  if (options_.wing)
    throw InputError("the way to a goal stops at each corner; leave out --turn-radius");
  Problem problem = problem_of(options_, vehicle_of(options_), request_, space);
  problem.files.precision_m = 0;  // The way is found in all of free space.
  std::vector<VisibilityGraph> graphs;
  std::vector<const Boundary*> walls;
  for (const FreeSpace::Piece& piece : space.pieces) {
    graphs.emplace_back(piece.space, cost_of(problem.vehicle, options_.sweep_distance));
    walls.push_back(&graphs.back().airspace().walls());
  }
  const PadChoice choice = choose_pads(loaded_.site, space, walls, problem);
  if (!choice.has_pad[choice.first_piece])
    throw unserved_piece(loaded_.site, space, *walls[choice.first_piece], problem);
  const Pads& pads = choice.pads[choice.first_piece];
  Path path = graphs[choice.first_piece].shortest_path(pads.start.gate, pads.home.gate);
  path.insert(path.begin(), pads.start.place);
  path.push_back(pads.home.place);
  path.erase(std::unique(path.begin(), path.end()), path.end());
  Route route;
  for (const Point point : path) route.push_back({point});

  const SortieMaker maker{problem, loaded_.site, space};
  Review verdict = review(space, {maker.fly(route, path[0])}, options_, request_);
  if (!verdict.certificate.is_safe())
    throw NoPlanError("the way failed its own check, and was withheld; please report the site");
  Result result{std::move(verdict.plan)};
  result.plan.gaps.clear();
  std::ranges::copy(loaded_.warnings, std::back_inserter(result.plan.warnings));
  for (const Message& warning : choice.warnings)
    result.plan.warnings.push_back(warning.text(flag_of));
  result.basis =
      std::make_shared<const Basis>(Basis{space, loaded_.georeference, options_, request_, write_});
  return result;
}

}  // namespace boustro::job
