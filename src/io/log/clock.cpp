#include "io/log/clock.hpp"

#include <algorithm>
#include <cassert>
#include <chrono>
#include <utility>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/log/quantile.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"

namespace boustro::detail {
namespace {

constexpr double kDayS = 86400;
constexpr double kCoarsestClockS = 30;

/// From 1, of a month's English name or the first letters of that.
std::optional<double> month_named(std::string_view word) {
  constexpr std::string_view kMonths = "jan feb mar apr may jun jul aug sep oct nov dec";
  const std::size_t at =
      word.size() < 3 ? std::string_view::npos : kMonths.find(lower_case(word.substr(0, 3)));
  return at == std::string_view::npos ? std::nullopt : std::optional<double>{at / 4 + 1};
}

/// 0 where the order of day and month is in doubt: 1/5/2026 is two dates, but 1.5.2026 is one.
double start_of_day_s(std::string_view text) {
  std::vector<std::string_view> parts = words_of(text, "-/., ");
  if (parts.size() != 3) return 0;
  if (parts[2].ends_with('T')) parts[2].remove_suffix(1);
  if (month_named(parts[0])) std::swap(parts[0], parts[1]);
  if (parts[2].size() == 4 && (month_named(parts[1]) || text.find('.') != std::string_view::npos))
    std::swap(parts[0], parts[2]);
  if (parts[0].size() != 4) return 0;
  const auto part = [&](std::size_t i) {
    const double number = month_named(parts[i]).value_or(to_number(parts[i]).value_or(0));
    return static_cast<unsigned>(std::clamp(number, 0.0, 9999.0));
  };
  using namespace std::chrono;
  const year_month_day date{year{static_cast<int>(part(0))}, month{part(1)}, day{part(2)}};
  return date.ok() ? kDayS * static_cast<double>(sys_days{date}.time_since_epoch().count()) : 0;
}

std::optional<double> to_duration_s(std::string_view text) {
  std::optional<double> total_s;
  for (const std::string_view part : words_of(text)) {
    const std::optional<double> part_s =
        to_quantity(std::string{part} + (part.ends_with('m') ? "in" : ""), Dimension::time);
    if (!part_s || is_digit(part.back())) return std::nullopt;
    total_s = total_s.value_or(0) + *part_s;
  }
  return total_s;
}

/// NMEA's 101559.5 is followed by 101600.0.
bool is_hhmmss(const std::vector<double>& times) {
  const auto could_be = [](double time) {
    return time >= 0 && time < 240000 && std::fmod(time, 100) < 60 && std::fmod(time, 1e4) < 6000;
  };
  const auto turns_a_minute = [](double before, double after) {
    return after - before > 40 && after - before < 45 && std::fmod(before, 100) >= 55;
  };
  return std::ranges::all_of(times, could_be) &&
         std::ranges::adjacent_find(times, turns_a_minute) != times.end();
}

double usual_tick(const std::vector<double>& times) {
  std::vector<double> ticks;
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (times[i] != times[i - 1]) ticks.push_back(std::abs(times[i] - times[i - 1]));
  }
  return quantile(std::move(ticks), 0.5);
}

/// Seconds, unless that would make a crawl of the whole flight, or put it beyond the year 5000.
double likely_unit_s(const Recording& recording) {
  constexpr double kCrawlMS = 0.05;
  constexpr double kLatestS = 1e11;
  const auto [first, last] = std::ranges::minmax(recording.times);
  const double tick = usual_tick(recording.times);
  const double length_m = length_of(recording.points);
  double unit_s = 1;
  while (unit_s > 1e-8 && (last * unit_s > kLatestS ||
                           (tick * unit_s > 2 && length_m < kCrawlMS * (last - first) * unit_s))) {
    unit_s /= 1000;
  }
  return unit_s;
}

/// A spreadsheet counts days from the end of 1899. As seconds they would outrun any aircraft.
bool is_in_days(const Recording& recording) {
  constexpr double kYear2000 = 36526;
  constexpr double kYear2100 = 73051;
  constexpr double kTooFastMS = 1000;
  const auto [first, last] = std::ranges::minmax(recording.times);
  return first > kYear2000 && last < kYear2100 &&
         length_of(recording.points) > kTooFastMS * (last - first);
}

void convert_to_seconds(Recording& recording) {
  constexpr double kYear1970 = 25569;
  if (is_in_days(recording)) {
    for (double& time : recording.times) time = (time - kYear1970) * kDayS;
  }
  const bool is_packed = is_hhmmss(recording.times);
  const double unit_s = is_packed ? 1 : likely_unit_s(recording);
  for (double& time : recording.times) {
    if (is_packed) time -= 40 * std::floor(time / 100) + 2400 * std::floor(time / 1e4);
    time *= unit_s;
  }
  recording.clock = Recording::Clock::seconds;
}

}  // namespace

std::optional<double> to_clock_s(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return to_duration_s(text);
  const std::size_t first = text.find_last_not_of("0123456789:", colon) + 1;
  const std::size_t end = std::min(text.find_first_not_of("0123456789:.,", colon), text.size());
  const std::vector<std::string_view> parts = words_of(text.substr(first, end - first), ":");
  if (parts.size() < 2 || parts.size() > 3) return std::nullopt;
  double time_s = 0;
  for (const std::string_view part : parts) {
    const std::optional<double> value = to_decimal(part);
    if (!value) return std::nullopt;
    time_s = 60 * time_s + *value;
  }
  // Two numbers after a date are hours and minutes.
  if (parts.size() == 2 && first > 0) time_s *= 60;
  const std::string half = squeezed(text.substr(end));
  if (half == "am" || half == "pm")
    time_s = std::fmod(time_s, kDayS / 2) + (half == "pm" ? kDayS / 2 : 0);
  return start_of_day_s(text.substr(0, first)) + time_s;
}

std::string date_and_time(double time_s) {
  using namespace std::chrono;
  const sys_seconds time{seconds{std::llround(std::clamp(time_s, 0.0, 1e11))}};
  const year_month_day date{floor<days>(time)};
  const hh_mm_ss clock{time - floor<days>(time)};
  const auto two = [](auto number) { return join(number < 10 ? "0" : "", number); };
  return join(int{date.year()}, "-", two(unsigned{date.month()}), "-", two(unsigned{date.day()}),
              " ", two(clock.hours().count()), ":", two(clock.minutes().count()), ":",
              two(clock.seconds().count()));
}

void settle_clock(Recording& recording) {
  assert(!recording.points.empty());
  std::vector<double>& times = recording.times;
  if (recording.clock == Recording::Clock::unitless) convert_to_seconds(recording);
  if (const double tick_s = usual_tick(times);
      recording.clock == Recording::Clock::none || tick_s == 0 || tick_s > kCoarsestClockS) {
    recording.clock = Recording::Clock::none;
    times.assign(recording.rows.begin(), recording.rows.end());
    return;
  }
  if (std::ranges::is_sorted(times, std::greater{})) {
    std::ranges::reverse(times);
    std::ranges::reverse(recording.points);
    std::ranges::reverse(recording.heights_m);
    std::ranges::reverse(recording.watts);
    std::ranges::reverse(recording.is_payload_on);
  }
  // No aircraft has been switched on since 2001.
  constexpr double kSurelyADateS = 1e9;
  if (times[0] > kSurelyADateS) {
    recording.epoch_s = times[0];
  } else if (recording.epoch_s) {
    *recording.epoch_s += times[0];
  }
  // A clock that steps back has passed midnight or been reset. Its step still tells a dropout.
  double before = times[0];
  double elapsed_s = 0;
  for (double& time : times) {
    double step_s = time - std::exchange(before, time);
    if (step_s < -0.9 * kDayS && step_s > -kDayS) step_s += kDayS;
    time = elapsed_s += std::abs(step_s);
  }
}

}  // namespace boustro::detail
