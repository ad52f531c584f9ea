#include <condition_variable>
#include <thread>

#include "boustro/job/job.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/planner/detail/engine.hpp"
#include "io/read/text_input.hpp"
#include "job/caveats.hpp"
#include "job/checklist.hpp"
#include "job/own_fences.hpp"
#include "job/returns.hpp"
#include "job/sensor.hpp"
#include "job/wing.hpp"

namespace boustro::job {

using namespace detail;

namespace {

/// A stop that is requested with another, or once the time is up.
class Deadline {
 public:
  Deadline(const std::stop_token& other, std::optional<double> limit_s)
      : relay_(other, [this] { source_.request_stop(); }),
        end_(Clock::now() + std::chrono::ceil<Clock::duration>(std::chrono::duration<double>{
                                std::min(limit_s.value_or(kForEverS), kForEverS)})) {
    if (!limit_s) return;
    try {
      timer_ = std::jthread{[this](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock{mutex};
        std::condition_variable_any{}.wait_until(lock, done, end_, [] { return false; });
        source_.request_stop();
      }};
    } catch (const std::system_error&) {
      // A browser has no thread to give, so there only look() can tell.
    }
  }

  void look() {
    if (Clock::now() >= end_) source_.request_stop();
  }
  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double kForEverS = 1e8;

  std::stop_source source_;
  std::stop_callback<std::function<void()>> relay_;
  Clock::time_point end_;
  std::jthread timer_;
};

template <Decomposer Decomp>
Method method_with(const Settings& given) {
  return given.solver == "exact" ? method_of(Decomp{}, ExactGtspSolver{})
                                 : method_of(Decomp{}, MemeticGtspSolver{});
}

Method chosen_method(const Settings& given) {
  if (given.decomposition == "bcd") return method_with<BoustrophedonDecomposer>(given);
  if (given.decomposition == "tcd") return method_with<TrapezoidalDecomposer>(given);
  return method_with<LaneDecomposer>(given);
}

}  // namespace

std::vector<Moment> Result::moments(const Sortie& sortie, double step_s) const {
  constexpr double kMostMoments = 1e7;
  require_positive(step_s, "the time step");
  const Handling own = sortie.handling_or(basis->options.aircraft(), basis->options.speed);
  const Track track = own.motion.track(sortie.waypoints, own.speed_m_s);
  if (track.duration_s() / step_s > kMostMoments)
    throw InputError("the time step gives over ten million points; make it longer");
  std::vector<Moment> all;
  for (const double time_s : times_every(step_s, track)) all.push_back({time_s, track.at(time_s)});
  return all;
}

Result Job::plan(const std::stop_token& stop,
                 const std::function<void(double)>& on_progress) const {
  Deadline deadline{stop, settings_.time_limit_s};
  PlanRequest request = request_;
  request.stop = deadline.token();
  request.on_progress = [&](double share) {
    deadline.look();
    if (on_progress) on_progress(share);
  };
  std::vector<std::string> warnings = loaded_.warnings;
  const Engine<> engine{loaded_.site, options_, chosen_method(settings_)};
  // With no heights to count from it, a home does not earn a leg outside free space.
  if (request.home && !request.start && request.pads.empty() && !request.altitude &&
      !engine.free_space().contains(*request.home)) {
    request.home.reset();
    warnings.emplace_back(
        "the file's home is not in free space and no --altitude counts from it, so the route "
        "starts elsewhere; give --start to choose where");
  }
  Result result{engine.plan(request)};
  Plan& plan = result.plan;
  plan.warnings.insert(plan.warnings.begin(), warnings.begin(), warnings.end());
  const bool was_stopped = std::exchange(request.stop, {}).stop_requested();
  request.on_progress = {};
  std::set<std::string> missions;
  for (const std::shared_ptr<const Job>& member : members_) {
    for (std::string& format : planned_missions(member->settings_))
      missions.insert(std::move(format));
  }
  result.basis = std::make_shared<const Basis>(
      Basis{engine.free_space(), loaded_.georeference, options_, std::move(request), write_,
            members_.empty() ? planned_missions(settings_)
                             : std::vector(missions.begin(), missions.end())});
  for_each_aircraft(result,
                    [&](const Job& job, Result& own) { job.annotate_plan(own, was_stopped); });
  result.written = result.write(settings_.outputs);
  return result;
}

void Job::annotate_plan(Result& result, bool was_stopped) const {
  Plan& plan = result.plan;
  const std::vector<std::string> breaches =
      breached_fences(aircraft_->parameters(), extent_of(plan));
  if (!breaches.empty()) throw NoPlanError(breaches[0]);
  if (write_.mission.photo_spacing_m) count_photos(plan, options_, *write_.mission.photo_spacing_m);
  fit_sequences(*result.basis, plan);
  std::ranges::move(return_faults(aircraft_->parameters(), plan),
                    std::back_inserter(plan.warnings));
  plan.assumptions = aircraft_->assumptions(options_, sweep_distance_m_);
  plan.checklist = options_.wing ? wing_checklist(result.survey(), write_.runway)
                                 : checklist_for(*aircraft_, result.survey(), write_.mission);
  add_caveats(settings_, loaded_.site, *result.basis, plan);
  add_planning_caveats(settings_, *result.basis, footprint_m_, was_stopped, plan);
}

}  // namespace boustro::job
