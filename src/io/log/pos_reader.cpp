#include <GeographicLib/Geocentric.hpp>
#include <array>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/log/clock.hpp"
#include "io/log/log_readers.hpp"
#include "io/log/recorder.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

using Fields = std::vector<std::string_view>;

void check_pos_header(std::string_view line) {
  if (line.find("-baseline") != std::string_view::npos) {
    throw InputError(
        "its positions count from the base station; export them as latitude and longitude");
  }
  if (line.find("=Tokyo") != std::string_view::npos)
    throw InputError("its datum is Tokyo's; export it in WGS 84");
}

/// A date and a time, or a GPS week and its seconds.
std::optional<double> epoch_s(const Fields& fields) {
  const std::optional<double> week = to_number(fields[0]);
  const std::optional<double> second = to_number(fields[1]);
  if (week && second) return gps_time_s(*week, *second);
  return to_clock_s(join(fields[0], " ", fields[1]));
}

/// From degrees, from degrees with minutes and seconds, or from the Earth's centre. Nothing unless
/// the quality that follows is that of a fix.
std::optional<Point> solution_in(const Fields& fields) {
  const bool has_minutes = fields[2].find('.') == std::string_view::npos;
  const std::size_t count = has_minutes ? 8 : 4;
  std::array<double, 8> values{};
  for (std::size_t i = 0; i < count; ++i) {
    const auto value = i + 2 < fields.size() ? to_number(fields[i + 2]) : std::nullopt;
    if (!value) return std::nullopt;
    values.at(i) = *value;
  }
  constexpr double kDeadReckoning = 7;
  if (values.at(count - 1) < 1 || values.at(count - 1) >= kDeadReckoning) return std::nullopt;
  if (has_minutes) {
    const auto degrees = [&](std::size_t i) {
      return values.at(i) +
             std::copysign(values.at(i + 1) / 60 + values.at(i + 2) / 3600, values.at(i));
    };
    return Point{degrees(3), degrees(0)};
  }
  if (std::hypot(values[0], values[1], values[2]) < 6e6) return Point{values[1], values[0]};
  Point place;
  double height_m = 0;
  GeographicLib::Geocentric::WGS84().Reverse(values[0], values[1], values[2], place.y, place.x,
                                             height_m);
  return place;
}

}  // namespace

Drawing read_pos(Lines& lines) {
  Recorder recorder;
  while (const std::optional<std::string_view> line = lines.next()) {
    if (trimmed(*line).starts_with('%')) {
      check_pos_header(*line);
      continue;
    }
    const Fields fields = words_of(*line, " \t,;");
    const std::optional<double> time_s = fields.size() > 2 ? epoch_s(fields) : std::nullopt;
    if (const std::optional<Point> place = time_s ? solution_in(fields) : std::nullopt) {
      recorder.add_place(*time_s, *place);
    } else {
      recorder.add_unfixed();
    }
  }
  if (recorder.fixes() == 0) {
    throw InputError(
        "no line has a time, a position and the quality of a fix; give a solution of RTKLIB's");
  }
  return recorder.finish();
}

}  // namespace boustro::detail
