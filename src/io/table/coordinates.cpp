#include "io/table/coordinates.hpp"

#include <GeographicLib/DMS.hpp>
#include <GeographicLib/MGRS.hpp>
#include <GeographicLib/TransverseMercator.hpp>
#include <GeographicLib/UTMUPS.hpp>
#include <array>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr int kUtmNorth = 32600;
constexpr int kUtmSouth = 32700;

/// With the marks that GeographicLib knows, and a colon for each space or hyphen between numbers.
std::string plain_dms(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, char>, 17> kMarks{{{"''", '"'},
                                                                      {"’’", '"'},
                                                                      {"”", '"'},
                                                                      {"“", '"'},
                                                                      {"″", '"'},
                                                                      {"sec", '"'},
                                                                      {"s", '"'},
                                                                      {"’", '\''},
                                                                      {"′", '\''},
                                                                      {"´", '\''},
                                                                      {"min", '\''},
                                                                      {"m", '\''},
                                                                      {"°", 'd'},
                                                                      {"º", 'd'},
                                                                      {"˚", 'd'},
                                                                      {"deg", 'd'},
                                                                      {",", '.'}}};
  std::string plain;
  while (!text.empty()) {
    const auto mark =
        std::ranges::find_if(kMarks, [&](auto m) { return text.starts_with(m.first); });
    const char c = mark == kMarks.end() ? text[0] : mark->second;
    text.remove_prefix(mark == kMarks.end() ? 1 : mark->first.size());
    const bool is_between = !plain.empty() && is_digit(plain.back()) && !text.empty() &&
                            is_digit(trimmed(text).empty() ? ' ' : trimmed(text)[0]);
    if (c != ' ' && c != '-') plain += c;
    if ((c == ' ' && is_between) || c == '-') plain += is_between ? ':' : '?';
  }
  return plain;
}

/// NMEA writes ddmm.mmm for a latitude and dddmm.mmm for a longitude.
bool is_nmea(std::string_view digits, const Angle& angle) {
  return angle.letter != 0 && digits.find_first_of(":d'\"") == std::string_view::npos &&
         digits.find('.') == (angle.is_latitude() ? 4U : 5U);
}

std::optional<Point> from_mgrs(std::string_view text) {
  std::string reference{text};
  std::erase(reference, ' ');
  try {
    int zone = 0;
    int digits = 0;
    bool is_north = true;
    Point grid;
    Point place;
    GeographicLib::MGRS::Reverse(reference, zone, is_north, grid.x, grid.y, digits);
    GeographicLib::UTMUPS::Reverse(zone, is_north, grid.x, grid.y, place.y, place.x);
    constexpr int kFewestDigits = 4;  // A square of 10 m.
    return digits >= kFewestDigits ? std::optional{place} : std::nullopt;
  } catch (const GeographicLib::GeographicErr&) {
    return std::nullopt;
  }
}

std::optional<Point> place_of(std::optional<Angle> first, std::optional<Angle> second,
                              AxisOrder order) {
  if (!first || !second) return std::nullopt;
  if (first->is_longitude() || (first->letter == 0 && order == AxisOrder::lon_lat))
    std::swap(first, second);
  const bool has_letters = first->is_latitude() && second->is_longitude();
  if (!has_letters && (first->letter != 0 || second->letter != 0 || order == AxisOrder::unknown))
    return std::nullopt;
  return Point{second->degrees, first->degrees};
}

double central_meridian_deg(int code) { return 6.0 * (code % 100) - 183; }
Point false_origin(int code) { return {5e5, code > kUtmSouth ? 1e7 : 0}; }

}  // namespace

char compass_letter(std::string_view text) {
  constexpr std::array kNames{"n north nord norte", "s south sud sur", "e east ost est este",
                              "w west ouest oeste"};
  const Words words = words_in(text);
  for (std::size_t i = 0; i < kNames.size() && words.size() == 1; ++i) {
    if (is_in(kNames.at(i), words[0])) return std::string_view{"NSEW"}[i];
  }
  return 0;
}

std::optional<Angle> to_angle(std::string_view text) {
  if (const std::optional<double> number = to_decimal(text)) return Angle{*number};
  text = trimmed(text);
  if (text.size() < 2 || std::ranges::none_of(text, is_digit)) return std::nullopt;
  Angle angle{0, compass_letter(text.substr(0, 1))};
  const bool ends_in_seconds = text.ends_with('s') && text.find('m') != std::string_view::npos;
  if (angle.letter != 0) {
    text = trimmed(text.substr(1));
  } else if (!ends_in_seconds &&
             (angle.letter = compass_letter(text.substr(text.size() - 1))) != 0) {
    text = trimmed(text.substr(0, text.size() - 1));
  }
  const bool is_negative = text.starts_with('-');
  if (is_negative && (angle.letter == 'N' || angle.letter == 'E')) return std::nullopt;
  const std::string digits = plain_dms(text.substr(is_negative || text.starts_with('+') ? 1 : 0));
  if (digits.empty() || digits.find_first_not_of("0123456789.:d'\"") != std::string::npos)
    return std::nullopt;
  // GeographicLib 2.1 reads out of bounds on a fourth part.
  const auto is_mark = [](char c) { return !is_digit(c) && c != '.'; };
  if (std::ranges::count_if(digits, is_mark) > (digits.ends_with('"') ? 3 : 2)) return std::nullopt;
  try {
    GeographicLib::DMS::flag ignored{};
    angle.degrees = GeographicLib::DMS::Decode(
        is_nmea(digits, angle) ? std::string{digits}.insert(digits.find('.') - 2, 1, ':') : digits,
        ignored);
  } catch (const GeographicLib::GeographicErr&) {
    return std::nullopt;
  }
  if (is_negative || angle.letter == 'S' || angle.letter == 'W') angle.degrees = -angle.degrees;
  return angle;
}

std::optional<Point> to_place(std::string_view text, AxisOrder order) {
  constexpr std::size_t kLongest = 80;
  if (text.empty() || text.size() > kLongest) return std::nullopt;
  if (const std::optional<Point> place = from_mgrs(text)) return place;
  // It is read only if every way to part it in two that makes sense gives the same place.
  std::optional<Point> found;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (std::string_view{" ,;/"}.find(text[i]) == std::string_view::npos) continue;
    const auto place = place_of(to_angle(text.substr(0, i)), to_angle(text.substr(i + 1)), order);
    if (place && found && *place != *found) return std::nullopt;
    if (place) found = place;
  }
  return found;
}

std::optional<int> utm_code(std::string_view zone, double northing_m) {
  Words words = words_in(zone);
  std::erase(words, "utm");
  const double number = words.size() == 2 ? to_number(words[0]).value_or(0) : 0;
  if (number < 1 || number > 60) return std::nullopt;
  const std::string& band = words[1];
  constexpr double kBandSFromM = 3.53e6;
  constexpr double kBandSToM = 4.44e6;
  if (band == "s" && northing_m > kBandSFromM && northing_m < kBandSToM) return std::nullopt;
  if (is_in("c d e f g h j k l m s south", band)) return kUtmSouth + static_cast<int>(number);
  if (is_in("n p q r t u v w x north", band)) return kUtmNorth + static_cast<int>(number);
  return std::nullopt;
}

bool is_utm_code(int code) {
  return (code > kUtmNorth && code <= kUtmNorth + 60) ||
         (code > kUtmSouth && code <= kUtmSouth + 60);
}

Point from_utm(int code, Point position) {
  const Point grid = position - false_origin(code);
  constexpr Point kFarthestM{3e6, 1e7};
  if (!(std::abs(grid.x) <= kFarthestM.x && std::abs(grid.y) <= kFarthestM.y)) {
    throw InputError(join("the position ", position.x, ",", position.y,
                          " lies outside its UTM zone; check --crs and the order of the axes"));
  }
  Point place;
  GeographicLib::TransverseMercator::UTM().Reverse(central_meridian_deg(code), grid.x, grid.y,
                                                   place.y, place.x);
  return place;
}

Point to_utm(int code, Point place) {
  Point grid;
  GeographicLib::TransverseMercator::UTM().Forward(central_meridian_deg(code), place.y, place.x,
                                                   grid.x, grid.y);
  return grid + false_origin(code);
}

}  // namespace boustro::detail
