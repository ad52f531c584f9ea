#include "support/text.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "boustro/support/error.hpp"

namespace boustro::detail {
namespace {

std::string printed(double value, std::chars_format format, int precision) {
  std::array<char, 400> digits{};  // The largest double has 309 digits.
  char* end = std::to_chars(digits.begin(), digits.end(), value + 0.0, format, precision).ptr;
  return {digits.data(), end};
}

}  // namespace

std::string fixed(double value, int decimals) {
  return printed(value, std::chars_format::fixed, decimals);
}

std::string brief(double value) { return printed(value, std::chars_format::general, 6); }

std::string counted(std::size_t count, std::string_view noun) {
  return join(count, " ", noun, count == 1 ? "" : "s");
}

void require_positive(double value, std::string_view what) {
  if (!std::isfinite(value) || value <= 0) {
    throw InputError(join(what, " is ", value, "; give a number above 0"));
  }
}

void require_not_negative(double value, std::string_view what) {
  if (!std::isfinite(value) || value < 0) {
    throw InputError(join(what, " is ", value, "; give a number of 0 or more"));
  }
}

}  // namespace boustro::detail
