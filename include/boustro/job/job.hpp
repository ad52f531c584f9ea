#pragma once

#include <memory>

#include "boustro/job/options.hpp"
#include "boustro/verify/verify.hpp"

namespace boustro::detail {
class AircraftChoice;
}

namespace boustro::job {

/// The warning of a plan whose search was stopped.
inline constexpr std::string_view kEndedEarly =
    "the search was ended early; this is the best plan found by then";

/// What a plan was made from.
struct Basis {
  FreeSpace free_space;
  io::Georeference georeference;
  PlannerOptions options;
  PlanRequest request;
  io::WriteOptions write;
  /// The formats of mission whose margins it keeps, like ".plan".
  std::vector<std::string> missions{};
};

struct Moment {
  /// From the sortie's first waypoint.
  double time_s = 0;
  State state{};
};

struct Result {
  /// With the warnings of the files first. For `verify`, the paths as given.
  Plan plan{};
  io::Written written{};
  /// These three are `verify`'s. A plan that is returned has passed.
  Certificate certificate{};
  std::vector<std::string> broken_limits{};
  bool passes = true;
  std::shared_ptr<const Basis> basis{};
  /// What each input was taken to hold.
  std::vector<std::string> contents{};

  [[nodiscard]] io::Survey survey() const {
    return {basis->free_space, basis->georeference, basis->options, basis->request, plan};
  }
  /// The aircraft every `step_s` of a sortie, and at its end. Throws InputError for a bad step.
  [[nodiscard]] std::vector<Moment> moments(const Sortie& sortie, double step_s) const;
  /// Writes more outputs. For a mission, name its format in Settings::missions before planning.
  /// Throws InputError.
  [[nodiscard]] io::Written write(const std::vector<std::filesystem::path>& outputs) const {
    return io::write_outputs(outputs, survey(), basis->write);
  }
};

/// With the origin, the start and the goal, which the settings hold as text. Throws InputError.
io::ReadOptions read_options_of(const Settings& settings);

/// The steps from files to a plan, or to a verdict, and on to files. It prints nothing.
class Job {
 public:
  /// Checks the settings and the outputs, and reads every input. For the formats that need GDAL,
  /// set `read.extension`. Throws InputError, or NoPlanError if a surface or a range leaves
  /// nothing.
  explicit Job(Settings settings);

  /// The site, what each file was taken to hold, and the warnings so far. Show them before run().
  [[nodiscard]] const io::LoadedSite& loaded() const { return loaded_; }

  /// Plans or verifies, and writes the outputs. The two arguments are as in PlanRequest.
  /// Throws InputError or NoPlanError.
  [[nodiscard]] Result run(const std::stop_token& stop = {},
                           const std::function<void(double)>& on_progress = {}) const;

  /// Where it may fly, with no search. Throws as run() does for a bad site or option.
  [[nodiscard]] FreeSpace free_space() const;

  /// The verdict on the earlier flights, as far as they got. Nothing if there are none.
  [[nodiscard]] std::optional<Result> review_flown() const;

  /// In place of run(): the cheapest safe way from the start to the goal, which sweeps nothing and
  /// stops at each corner. Throws InputError or NoPlanError.
  [[nodiscard]] Result connect() const;

 private:
  void load();
  /// Sets all that goes by the aircraft, and returns the altitude. The site is read before it.
  std::optional<double> take_aircraft();
  /// The rest of that, once the altitude and any paths are read.
  void take_flight();
  /// `bare` are the settings before any aircraft has filled them in.
  void form_fleet(const Settings& bare);
  [[nodiscard]] Job as_aircraft(Settings own, std::size_t aircraft) const;
  /// Has `add` work on the sorties of each aircraft, with that aircraft's job and basis. What it
  /// says of only some gets their numbers.
  void for_each_aircraft(Result& result, const std::function<void(const Job&, Result&)>& add) const;
  /// What goes with a plan, and with a verdict, of one aircraft.
  void annotate_plan(Result& result, bool was_stopped) const;
  void annotate_verdict(Result& result) const;
  io::Flights read_flights(const std::filesystem::path& file, const io::ReadOptions& how);
  void prepare_plan();
  void read_flown();
  void read_paths_to_verify();
  std::optional<Altitude> read_altitude(std::optional<double> height_m);
  [[nodiscard]] Result plan(const std::stop_token& stop,
                            const std::function<void(double)>& on_progress) const;
  [[nodiscard]] Result verify() const;
  [[nodiscard]] Result connect_in(const FreeSpace& space) const;

  Settings settings_;
  io::LoadedSite loaded_;
  PlannerOptions options_;
  PlanRequest request_;
  io::WriteOptions write_;
  std::shared_ptr<detail::AircraftChoice> aircraft_;
  /// For each aircraft of a fleet.
  std::vector<std::shared_ptr<const Job>> members_;
  /// Of all the paths to verify.
  io::Flights to_verify_;
  /// The same for each aircraft of a fleet, without the sorties.
  std::vector<io::Flights> by_aircraft_;
  io::Flights flown_;
  std::vector<io::Evidence> evidence_;
  /// As the sensor has it. That of the options may be less, for the aircraft's straying.
  double sweep_distance_m_ = 0;
  /// All that the sensor sees across the track, and what of that a flown track is credited with.
  double footprint_m_ = 0;
  double credited_m_ = 0;
};

}  // namespace boustro::job
