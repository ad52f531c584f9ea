#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "boustro/support/error.hpp"

namespace boustro::detail {

inline std::string printed(double value, std::chars_format format, int precision) {
  std::array<char, 400> digits{};  // The largest double has 309 digits.
  char* end =
      std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0, format, precision)
          .ptr;
  return {digits.data(), end};
}

/// `value` with exactly that many decimals, whatever the locale.
inline std::string fixed(double value, int decimals) {
  return printed(value, std::chars_format::fixed, decimals);
}

/// `value` to six significant digits, for messages.
inline std::string brief(double value) { return printed(value, std::chars_format::general, 6); }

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

/// The same, with settings and other messages among them.
template <class... Parts>
requires((Printable<Parts> || std::convertible_to<Parts, Message>)&&...) Message
    say(const Parts&... parts) {
  Message message;
  const auto append = [&message]<class Part>(const Part& part) {
    if constexpr (Printable<Part>) {
      message += join(part);
    } else {
      message += part;
    }
  };
  (append(parts), ...);
  return message;
}

/// A value in plain words, with the setting that it comes from.
struct Subject {
  std::string_view words;
  std::optional<Setting> setting{};

  template <std::convertible_to<std::string_view> Words>
  Subject(const Words& plain, std::optional<Setting> source = {}) : words(plain), setting(source) {}

  [[nodiscard]] Message message() const {
    return setting ? say(words, " (", *setting, ")") : say(words);
  }
};

/// "1 hole", "2 holes".
inline std::string counted(std::size_t count, std::string_view noun) {
  return join(count, " ", noun, count == 1 ? "" : "s");
}

/// Throws an InputError that names `what` unless `value` is finite and above zero.
inline void require_positive(double value, Subject what) {
  if (!std::isfinite(value) || value <= 0) {
    throw InputError(say(what.message(), " is ", value, "; give a number above 0"));
  }
}

/// Throws an InputError that names `what` unless `value` is finite and at least zero.
inline void require_not_negative(double value, Subject what) {
  if (!std::isfinite(value) || value < 0) {
    throw InputError(say(what.message(), " is ", value, "; give a number of 0 or more"));
  }
}

}  // namespace boustro::detail
