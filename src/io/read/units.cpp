#include "io/read/units.hpp"

#include <array>
#include <numbers>

#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

struct Unit {
  Dimension dimension;
  double size;
  std::string_view names;
};

constexpr double kMileM = 1609.344;
constexpr double kNauticalMileM = 1852;
constexpr double kAcreM2 = 4046.8564224;
constexpr double kUsGallonL = 3.785411784;

constexpr std::array<Unit, 42> kUnits{{
    {Dimension::length, 1, "m meter* metre* metro metros metri м"},
    {Dimension::length, 1e-3, "mm millim*"},
    {Dimension::length, 1e-2, "cm centim* см"},
    {Dimension::length, 1e-1, "dm decim*"},
    {Dimension::length, 1e3, "km kilom* км"},
    {Dimension::length, kFootM / 12, "in inch inches \""},
    {Dimension::length, kFootM,
     "ft foot feet ' ift intlft internationalf* fuss fuß pied pieds pies"},
    {Dimension::length, kSurveyFootM,
     "usft ftus sft footus feetus usfeet usfoot ussurveyf* surveyf*"},
    {Dimension::length, 3 * kFootM, "yd yds yard yards"},
    {Dimension::length, kMileM, "mi mile miles"},
    {Dimension::length, kNauticalMileM, "nm nmi"},
    {Dimension::area, 1, "m2 m² sqm"},
    {Dimension::area, 1e-4, "cm2 cm²"},
    {Dimension::area, 1e4, "ha"},
    {Dimension::area, kFootM* kFootM, "ft2 ft² sqft"},
    {Dimension::area, kAcreM2, "ac acre acres"},
    {Dimension::time, 1, "s sec secs second seconds sek sekunden"},
    {Dimension::time, 1e-3, "ms msec millis*"},
    {Dimension::time, 1e-6, "us usec micros*"},
    {Dimension::time, 1e-9, "ns nanos*"},
    {Dimension::time, 60, "min mins minute*"},
    {Dimension::time, 3600, "h hr hour hours"},
    {Dimension::speed, 1, "m/s mps"},
    {Dimension::speed, 1 / 3.6, "km/h kmh kph"},
    {Dimension::speed, kMileM / 3600, "mph mi/h"},
    {Dimension::speed, kNauticalMileM / 3600, "kn kt kts knot knots"},
    {Dimension::speed, kFootM, "ft/s fps"},
    {Dimension::acceleration, 1, "m/s2 m/s² m/s/s"},
    {Dimension::acceleration, kFootM, "ft/s2 ft/s²"},
    {Dimension::angle, 1, "° deg degree degrees"},
    {Dimension::angle, 180 / std::numbers::pi, "rad radian radians"},
    {Dimension::share, 1e-2, "% percent"},
    {Dimension::energy, 1, "wh"},
    {Dimension::energy, 1e3, "kwh"},
    {Dimension::volume, 1, "l ltr liter* litre* litro*"},
    {Dimension::volume, 1e-3, "ml"},
    {Dimension::volume, kUsGallonL, "gal usgal gallon*"},
    {Dimension::dose, 1, "l/ha liter/ha liters/ha litre/ha litres/ha"},
    {Dimension::dose, 10, "ml/m2 ml/m²"},
    {Dimension::dose, 15, "l/mu"},
    {Dimension::dose, 1e4 / kAcreM2, "l/ac l/acre"},
    {Dimension::dose, kUsGallonL * 1e4 / kAcreM2, "gpa gal/ac gal/acre"},
}};

}  // namespace

std::optional<double> size_of_unit(std::string_view unit, Dimension dimension) {
  std::string name = lower_case(unit);
  std::erase_if(name, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '^'; });
  for (const Unit& known : kUnits) {
    if (known.dimension == dimension && is_in(known.names, name)) return known.size;
  }
  return std::nullopt;
}

std::optional<double> to_quantity(std::string_view text, Dimension dimension, double usual_size) {
  if (const std::optional<double> bare = to_decimal(text)) return *bare * usual_size;
  const std::size_t end = text.find_first_not_of(" +-.,0123456789");
  if (end == std::string_view::npos) return std::nullopt;
  const std::optional<double> number = to_decimal(text.substr(0, end));
  const std::optional<double> size = size_of_unit(text.substr(end), dimension);
  if (!number || !size) return std::nullopt;
  // Dividing is exact where multiplying is not, so that 70% is the very same number as 0.7.
  return *size == 1e-2 ? *number / 100 : *number * *size;
}

std::string_view examples_of(Dimension dimension) {
  constexpr std::array kExamples{"2.5, 250cm or 8ft",   "0.5, 5ft2 or 1ha",
                                 "900, 15min or 0.25h", "5, 18km/h or 10kn",
                                 "1.5 or 5ft/s2",       "30 or 30deg",
                                 "0.7 or 70%",          "77 or 0.5kWh, which is mAh x volts / 1000",
                                 "10 or 2.5gal",        "15 or 2gal/ac"};
  return kExamples.at(static_cast<std::size_t>(dimension));
}

}  // namespace boustro::detail
