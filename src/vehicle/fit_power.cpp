#include "boustro/vehicle/fit_power.hpp"

#include <valarray>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/vehicle/detail/energy.hpp"

namespace boustro {
namespace {

using namespace detail;
using Figures = std::valarray<double>;

/// Some seconds of a flight. Over less, the battery's reading lags the motion.
struct Spell {
  std::vector<Exertion> steps{};
  double time_s = 0;
  double joules = 0;

  [[nodiscard]] double predicted_j(const Power& power) const {
    double total_j = 0;
    for (const Exertion& step : steps) total_j += step.joules(power);
    return total_j;
  }
};
using Spells = std::vector<Spell>;

/// Without the time on the ground.
Spells spells_of(const MeteredFlight& flight) {
  constexpr double kSpellS = 8;
  constexpr double kIdlingShare = 0.5;
  if (flight.readings.empty() || flight.fixes.empty()) return {};
  const auto& readings = flight.readings;
  std::vector<double> watts;
  watts.reserve(readings.size());
  for (const auto& reading : readings) watts.push_back(reading.watts);
  std::ranges::sort(watts);
  const double flying_w = watts[watts.size() * 3 / 4];
  Spells spells(1);
  double time_s = flight.fixes[0].time_s.value();
  for (const Exertion& step : logged_exertions(flight.fixes, {})) {
    const auto first =
        std::ranges::upper_bound(readings, time_s, {}, &MeteredFlight::Reading::time_s);
    const auto last = std::ranges::upper_bound(readings, time_s += step.time_s, {},
                                               &MeteredFlight::Reading::time_s);
    double mean_w = 0;
    for (auto one = first; one < last; ++one)
      mean_w += one->watts / static_cast<double>(last - first);
    if (mean_w <= kIdlingShare * flying_w) continue;
    if (spells.back().time_s >= kSpellS) spells.emplace_back();
    spells.back().steps.push_back(step);
    spells.back().time_s += step.time_s;
    spells.back().joules += mean_w * step.time_s;
  }
  return spells.size() > 1 ? spells : Spells{};
}

/// Which figures a model has.
struct Terms {
  std::vector<double> speeds_m_s{0};
  bool climbs = false;
  bool accelerates = false;

  [[nodiscard]] std::size_t size() const {
    return speeds_m_s.size() + (climbs ? 1 : 0) + (accelerates ? 1 : 0);
  }
  [[nodiscard]] Power power(const Figures& figures) const {
    Power made;
    std::size_t i = 0;
    for (const double speed_m_s : speeds_m_s) made.level.push_back({speed_m_s, figures[i++]});
    if (climbs) made.climb_w_per_m_s = figures[i++];
    if (accelerates) made.acceleration_w_per_m_s2 = figures[i];
    return made;
  }
};

/// The least squares of one model. The energy is linear in its figures.
class Regression {
 public:
  Regression(Terms terms, const std::vector<Spells>& flights) : terms_(std::move(terms)) {
    std::vector<Power> units;
    for (std::size_t i = 0; i < size_; ++i) {
      Figures unit(size_);
      unit[i] = 1;
      units.push_back(terms_.power(unit));
    }
    for (const Spells& flight : flights) {
      Equations& own = of_flights_.emplace_back(size_, Figures(size_ + 1));
      for (const Spell& spell : flight) {
        Figures row(spell.joules, size_ + 1);
        for (std::size_t i = 0; i < size_; ++i) row[i] = spell.predicted_j(units[i]);
        for (std::size_t i = 0; i < size_; ++i) own[i] += row * (row[i] / spell.time_s);
      }
    }
  }

  /// From all flights but one, if it is named. Nothing if they do not settle every figure.
  [[nodiscard]] std::optional<Power> solved(std::optional<std::size_t> left_out = {}) const {
    // As much as a second of flight would say of a figure.
    constexpr double kLeastPivot = 1;
    Equations all(size_, Figures(size_ + 1));
    for (std::size_t flight = 0; flight < of_flights_.size(); ++flight) {
      for (std::size_t i = 0; i < size_ && flight != left_out; ++i)
        all[i] += of_flights_[flight][i];
    }
    for (std::size_t i = 0; i < size_; ++i) {
      const double pivot = all[i][i];
      if (!(pivot >= kLeastPivot)) return std::nullopt;
      all[i] /= pivot;
      for (Figures& row : all) {
        if (const double share = row[i]; &row != &all[i]) row -= all[i] * share;
      }
    }
    Figures figures(size_);
    for (std::size_t i = 0; i < size_; ++i) figures[i] = all[i][size_];
    return terms_.power(figures);
  }

 private:
  /// The normal equations, each with its right side last.
  using Equations = std::vector<Figures>;

  Terms terms_;
  std::size_t size_ = terms_.size();
  std::vector<Equations> of_flights_;
};

struct Candidate {
  Terms terms;
  PowerFit fit;
  /// Over the spells of each flight that was left out.
  double squared_misses = 0;
};

bool is_plausible(const Power& power) {
  constexpr double kWidestRange = 3;
  const auto [least, most] = std::ranges::minmax(power.level, {}, &Power::Level::watts);
  return least.watts > 0 && most.watts <= kWidestRange * least.watts &&
         power.climb_w_per_m_s >= 0 && power.acceleration_w_per_m_s2 >= 0;
}

std::optional<Candidate> tried(const Terms& terms, const std::vector<Spells>& flights) {
  const Regression regression{terms, flights};
  const std::optional<Power> power = regression.solved();
  if (!power || !is_plausible(*power)) return std::nullopt;
  Candidate candidate{terms, {*power, flights.size()}};
  for (std::size_t i = 0; i < flights.size() && flights.size() > 1; ++i) {
    const std::optional<Power> unseen = regression.solved(i);
    if (!unseen) return std::nullopt;
    double missed_j = 0;
    double drawn_j = 0;
    for (const Spell& spell : flights[i]) {
      const double own_j = spell.predicted_j(*unseen) - spell.joules;
      candidate.squared_misses += own_j * own_j / spell.time_s;
      missed_j += own_j;
      drawn_j += spell.joules;
    }
    const double error = std::abs(missed_j) / drawn_j;
    candidate.fit.mean_error =
        candidate.fit.mean_error.value_or(0) + error / static_cast<double>(flights.size());
    candidate.fit.worst_error = std::max(candidate.fit.worst_error.value_or(0), error);
  }
  return candidate;
}

/// Evenly from 0 to the highest speed that two flights have held.
std::vector<double> speeds_flown(const std::vector<Spells>& flights) {
  constexpr double kHeldS = 20;
  constexpr double kApartMS = 4;
  std::vector<double> highest_m_s;
  for (const Spells& flight : flights) {
    std::vector<Exertion> steps;
    for (const Spell& spell : flight)
      steps.insert(steps.end(), spell.steps.begin(), spell.steps.end());
    std::ranges::sort(steps, std::greater{}, &Exertion::airspeed_m_s);
    double time_s = 0;
    const auto held = std::ranges::find_if(
        steps, [&](const Exertion& step) { return (time_s += step.time_s) >= kHeldS; });
    highest_m_s.push_back(held == steps.end() ? 0 : std::round(held->airspeed_m_s));
  }
  std::ranges::sort(highest_m_s, std::greater{});
  const auto [slowest, fastest] = std::pair{highest_m_s.back(), highest_m_s.at(1)};
  // Flights at one speed are slower only while they turn, so speed and acceleration look the same.
  if (fastest - slowest < kApartMS / 2) return {0};
  const int steps = std::max(1, static_cast<int>(fastest / kApartMS));
  std::vector<double> speeds_m_s;
  for (int i = 0; i <= steps; ++i) speeds_m_s.push_back(std::round(fastest * i / steps));
  return speeds_m_s;
}

}  // namespace

PowerFit fit_power(std::span<const MeteredFlight> flights) {
  constexpr std::size_t kEnoughFlights = 3;
  constexpr double kWorthATerm = 0.97;
  std::vector<Spells> flown;
  for (const MeteredFlight& flight : flights) {
    if (Spells spells = spells_of(flight); !spells.empty()) flown.push_back(std::move(spells));
  }
  if (flown.empty())
    throw InputError("no flight draws power for ten seconds; give the log of a whole flight");
  Candidate best = tried({}, flown).value();
  if (flown.size() < kEnoughFlights) {
    best.fit.warnings.push_back(
        join("from ", counted(flown.size(), "flight"), " the power is one constant; give ",
             kEnoughFlights,
             " or more, at different speeds, to learn what speed, wind and climbing cost"));
    return best.fit;
  }
  const auto try_with = [&](auto Terms::*term, auto value) {
    Terms terms = best.terms;
    terms.*term = value;
    const std::optional<Candidate> richer = tried(terms, flown);
    if (richer && richer->squared_misses < kWorthATerm * best.squared_misses) best = *richer;
  };
  try_with(&Terms::climbs, true);
  try_with(&Terms::accelerates, true);
  const std::vector<double> speeds_m_s = speeds_flown(flown);
  try_with(&Terms::speeds_m_s, speeds_m_s);
  // Climbing and turning go with low speeds, which may have hidden them.
  try_with(&Terms::climbs, true);
  try_with(&Terms::accelerates, true);
  if (best.terms.speeds_m_s.size() == 1) {
    best.fit.warnings.push_back(join(speeds_m_s.size() == 1
                                         ? "the flights are too alike in speed to show"
                                         : "the flights do not show",
                                     " how the power changes with it, so it is the same at every "
                                     "speed; add two faster flights, in calm air"));
  }
  return best.fit;
}

}  // namespace boustro
