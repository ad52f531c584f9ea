#include "io/log/stretches.hpp"

#include <span>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/log/clock.hpp"
#include "io/log/heights.hpp"
#include "io/log/quantile.hpp"

namespace boustro::detail {
namespace {

/// An aircraft can turn into the next lane in little more.
constexpr double kLongestBridgeS = 5;
/// For a log with no clock.
constexpr double kLongestBridgeM = 25;
constexpr double kLongestBridgeSteps = 5;
/// Up to this many usual intervals are no dropout at all.
constexpr double kJitter = 2.5;
/// A receiver that gains or loses its corrections may hop this far.
constexpr double kHopM = 5;
constexpr double kFastestMS = 30;
constexpr std::size_t kLongestSpike = 5;

/// A position, with the first and the last row of those that repeat it.
struct Sighting {
  Point at;
  double from;
  double until;
  float height_m;
  /// These two are of the way here.
  std::optional<bool> is_payload_on;
  bool was_heard = true;

  [[nodiscard]] bool senses() const { return was_heard && is_payload_on.value_or(true); }
};

/// How one fix leads to the next.
enum class Step { flown, bridged, lost, jumped };

/// What is usual in one log, against which its steps are judged.
class Pace {
 public:
  explicit Pace(const Recording& recording) : is_timed_(recording.clock != Recording::Clock::none) {
    std::vector<double> intervals;
    std::vector<double> steps_m;
    std::vector<double> speeds;
    double moved_at = recording.times[0];
    for (std::size_t i = 1; i < recording.points.size(); ++i) {
      const double time = recording.times[i];
      const double step_m = distance(recording.points[i - 1], recording.points[i]);
      if (time > recording.times[i - 1]) intervals.push_back(time - recording.times[i - 1]);
      if (step_m == 0) continue;
      steps_m.push_back(step_m);
      if (time > moved_at) speeds.push_back(step_m / (time - moved_at));
      moved_at = time;
    }
    interval_ = is_timed_ ? quantile(std::move(intervals), 0.5) : 1;
    step_m_ = quantile(std::move(steps_m), 0.75);
    fastest_m_s_ = std::max(kFastestMS, 3 * quantile(std::move(speeds), 0.75));
  }

  [[nodiscard]] bool is_timed() const { return is_timed_; }
  [[nodiscard]] bool is_long(double silence) const {
    return is_timed_ && silence > std::max(kLongestBridgeS, kJitter * interval_);
  }

  [[nodiscard]] Step step(const Sighting& before, const Sighting& after) const {
    const double step_m = distance(before.at, after.at);
    const double silence = after.from - before.until;
    if (!is_timed_) {
      if (silence <= 1) return Step::flown;
      return step_m <= std::min(kLongestBridgeM, kLongestBridgeSteps * step_m_) ? Step::bridged
                                                                                : Step::lost;
    }
    // Some loggers repeat the last position for as long as they have no new one.
    const double unmoved = after.from - before.from;
    if (is_long(silence) || (is_long(unmoved) && step_m > std::max(kHopM, kJitter * step_m_)))
      return Step::lost;
    if (step_m > kHopM + fastest_m_s_ * std::max(unmoved, interval_)) return Step::jumped;
    return silence > std::max(1.0, kJitter * interval_) ? Step::bridged : Step::flown;
  }

 private:
  bool is_timed_;
  double interval_;
  double step_m_;
  double fastest_m_s_;
};

std::vector<Sighting> fixes_of(const Recording& recording, const Pace& pace) {
  std::vector<Sighting> fixes;
  for (std::size_t i = 0; i < recording.points.size(); ++i) {
    const double time = recording.times[i];
    if (fixes.empty() || fixes.back().at != recording.points[i] ||
        pace.is_long(time - fixes.back().until)) {
      fixes.push_back(
          {recording.points[i], time, time, recording.heights_m[i], recording.is_payload_on[i]});
    }
    fixes.back().until = time;
    fixes.back().height_m = recording.heights_m[i];
  }
  return fixes;
}

/// Drops the few fixes that leap away and back, or that begin or end the log with a leap.
std::vector<Sighting> without_spikes(const std::vector<Sighting>& fixes, const Pace& pace) {
  std::vector<Sighting> kept;
  for (std::size_t i = 0; i < fixes.size(); ++i) {
    if (!kept.empty() && pace.step(kept.back(), fixes[i]) == Step::jumped) {
      const auto goes_on_at = [&](std::size_t to) {
        return to < fixes.size() ? pace.step(kept.back(), fixes[to]) <= Step::bridged
                                 : kept.size() > kLongestSpike;
      };
      std::size_t back = i + 1;
      while (back <= i + kLongestSpike && !goes_on_at(back)) ++back;
      if (back <= i + kLongestSpike) {
        i = back;
      } else if (kept.size() <= kLongestSpike && fixes.size() - i > kLongestSpike) {
        kept.clear();
      }
    }
    if (i < fixes.size()) kept.push_back(fixes[i]);
  }
  return kept;
}

/// Keeps the track to within the tolerance. Blocks bound the time that it takes.
std::vector<Sighting> thinned(std::span<const Sighting> fixes, double tolerance_m) {
  constexpr std::size_t kBlock = 1000;
  std::vector<Sighting> kept{fixes[0]};
  for (std::size_t first = 0, last = 0; first + 1 < fixes.size(); first = last) {
    Path block{fixes[first].at};
    while (last + 1 < fixes.size() && block.size() <= kBlock &&
           fixes[last + 1].senses() == fixes[first + 1].senses())
      block.push_back(fixes[++last].at);
    for (const std::size_t index : salient_vertices(block, tolerance_m)) {
      if (index > 0) kept.push_back(fixes[first + index]);
    }
  }
  return kept;
}

Sortie sortie_of(std::span<const Sighting> fixes, bool is_timed) {
  Sortie sortie;
  const auto add = [&](const Sighting& fix, double time) {
    sortie.waypoints.push_back(
        {.x = fix.at.x,
         .y = fix.at.y,
         .z = std::isnan(fix.height_m) ? std::nullopt : std::optional<double>{fix.height_m},
         .leg = fix.senses() ? LegKind::sweep : LegKind::transit,
         .stop = false,
         .time_s = is_timed ? std::optional{time} : std::nullopt,
         .senses = fix.senses()});
  };
  for (const Sighting& fix : fixes) add(fix, fix.from);
  if (is_timed && fixes.back().until > fixes.back().from) add(fixes.back(), fixes.back().until);
  return sortie;
}

std::optional<double> payload_on_m(std::span<const Sighting> fixes) {
  std::optional<double> on_m;
  for (std::size_t i = 1; i < fixes.size(); ++i) {
    if (fixes[i].is_payload_on.has_value())
      on_m = on_m.value_or(0) + (fixes[i].senses() ? distance(fixes[i - 1].at, fixes[i].at) : 0);
  }
  return on_m;
}

std::string dropout_between(const Sighting& before, const Sighting& after, bool is_timed,
                            const io::Georeference& georeference) {
  const std::string length = join(fixed(distance(before.at, after.at), 1), " m from ",
                                  georeference.position_namer()(before.at));
  if (!is_timed) return join(after.from - before.until - 1, " rows and ", length);
  return join(fixed(after.from - before.until, 1), " s and ", length, ", ", fixed(before.until, 0),
              " s into the log");
}

void list_dropouts(const std::vector<std::string>& dropouts, std::string_view noun,
                   std::string_view outcome, io::Flights& flights) {
  constexpr std::size_t kMostListed = 5;
  if (dropouts.empty()) return;
  std::string text = join(counted(dropouts.size(), noun), " ", outcome, ": ", dropouts[0]);
  for (std::size_t i = 1; i < std::min(dropouts.size(), kMostListed); ++i)
    text += "; " + dropouts[i];
  flights.warnings.push_back(dropouts.size() > kMostListed ? text + "; ..." : text);
}

}  // namespace

void add_stretches(Recording recording, const io::Georeference& georeference,
                   io::Flights& flights) {
  constexpr std::size_t kMostUnthinned = 50'000;
  constexpr double kThinningM = 0.01;
  settle_clock(recording);
  if (std::string doubt = settle_heights(recording); !doubt.empty())
    flights.height_doubt = std::move(doubt);
  const Pace pace{recording};
  const std::vector<Sighting> logged = fixes_of(recording, pace);
  std::vector<Sighting> fixes = without_spikes(logged, pace);
  const bool is_dense = fixes.size() > kMostUnthinned;
  std::vector<std::string> bridged;
  std::vector<std::string> lost;
  for (std::size_t first = 0, i = 1; i <= fixes.size(); ++i) {
    const Step step = i < fixes.size() ? pace.step(fixes[i - 1], fixes[i]) : Step::lost;
    if (step != Step::flown && i < fixes.size()) {
      (step == Step::bridged ? bridged : lost)
          .push_back(dropout_between(fixes[i - 1], fixes[i], pace.is_timed(), georeference));
    }
    if (step == Step::bridged) fixes[i].was_heard = !recording.is_telemetry;
    if (step == Step::flown || step == Step::bridged) continue;
    const auto stretch = std::span<const Sighting>{fixes}.subspan(first, i - first);
    flights.sorties.push_back(
        sortie_of(is_dense ? thinned(stretch, kThinningM) : stretch, pace.is_timed()));
    flights.departures.push_back({recording.aircraft, {}, payload_on_m(stretch)});
    if (recording.epoch_s && pace.is_timed())
      flights.departures.back().time_s = *recording.epoch_s + stretch[0].from;
    first = i;
  }
  const auto warn_if = [&](bool applies, const auto&... words) {
    if (applies) flights.warnings.push_back(join(words...));
  };
  warn_if(recording.unfixed > 0, "left out ", counted(recording.unfixed, "row"), " without a fix");
  warn_if(fixes.size() < logged.size(), "left out ",
          counted(logged.size() - fixes.size(), "position"),
          " that no aircraft could have reached");
  warn_if(is_dense, "thinned its ", fixes.size(), " positions to within ", kThinningM, " m");
  warn_if(!pace.is_timed(),
          "it has no usable clock, so its time is an estimate, and only rows "
          "without a fix show a dropout");
  list_dropouts(bridged, "short dropout",
                recording.is_telemetry ? "bridged by a straight line that covers nothing"
                                       : "bridged by a straight line",
                flights);
  list_dropouts(lost, "long dropout", "neither counted as flown nor checked", flights);
}

}  // namespace boustro::detail
