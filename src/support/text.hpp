#pragma once

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

namespace boustro::detail {

/// `value` with exactly that many decimals, whatever the locale.
std::string fixed(double value, int decimals);

/// `value` to six significant digits, for messages.
std::string brief(double value);

/// "1 hole", "2 holes".
std::string counted(std::size_t count, std::string_view noun);

/// Throws an InputError that names `what` unless `value` is finite and above zero.
void require_positive(double value, std::string_view what);

/// Throws an InputError that names `what` unless `value` is finite and at least zero.
void require_not_negative(double value, std::string_view what);

template <class Part>
concept Printable = std::is_arithmetic_v<Part> || std::convertible_to<Part, std::string_view>;

/// Joins words and numbers into a message.
template <Printable... Parts>
std::string join(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::floating_point<Part>) {
      text += brief(part);
    } else if constexpr (std::integral<Part> && !std::same_as<Part, char>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

}  // namespace boustro::detail
