#include "job/option_kinds.hpp"

#include <charconv>
#include <map>
#include <regex>

#include "io/read/text_input.hpp"
#include "io/read/units.hpp"

namespace boustro::detail {

double quantity_in(std::string_view text, std::string_view name, std::string_view form) {
  using enum Dimension;
  static const std::map<std::string_view, Dimension> dimensions{
      {"M", length},  {"CM", length},         {"M2", area},   {"S", time},
      {"M/S", speed}, {"M/S2", acceleration}, {"DEG", angle}, {"SHARE", share},
      {"WH", energy}, {"L", volume},          {"L/HA", dose}};
  if (const std::optional<double> bare = to_number(text)) return *bare;
  const Dimension dimension = dimensions.at(form);
  static const std::regex may_be_thousands{R"(\s*[+-]?[1-9]\d{0,2},\d{3}(\D.{0,20})?)"};
  if (std::regex_match(std::string{text.substr(0, 40)}, may_be_thousands)) {
    throw InputError(join(name, " is ", excerpt(text),
                          ", whose comma may part decimals or thousands; write a point, or none"));
  }
  const std::optional<double> value = to_quantity(text, dimension);
  if (!value)
    throw InputError(
        join(name, " is ", excerpt(text), "; give a number like ", examples_of(dimension)));
  return form == "CM" && !to_decimal(text) ? 100 * *value : *value;
}

bool are_rivals(const job::Option& one, const job::Option& other) {
  constexpr std::string_view kSensors = "--sweep-distance --footprint --fov --camera --swath";
  return one.name != other.name && (other.excludes == one.name || one.excludes == other.name ||
                                    (is_in(kSensors, other.name) && is_in(kSensors, one.name)));
}

std::uint64_t count_in(std::string_view text, std::string_view name, std::uint64_t most) {
  const std::string_view digits = trimmed(text).substr(trimmed(text).starts_with('+') ? 1 : 0);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc{} || end != digits.data() + digits.size() || value > most)
    throw InputError(join(name, " is ", excerpt(text), "; give a whole number of 0 or more"));
  return value;
}

std::size_t choice_in(std::string_view text, std::string_view name, std::string_view form) {
  const std::vector<std::string_view> words = words_of(form, "|");
  const auto chosen = std::ranges::find(words, lower_case(text));
  if (chosen == words.end())
    throw InputError(join(name, " is ", excerpt(text), "; give one of ", form));
  return static_cast<std::size_t>(chosen - words.begin());
}

std::vector<double> numbers_in(std::string_view text, std::string_view name, std::size_t count,
                               std::string_view form, std::string_view separators) {
  const std::vector<std::string_view> words = words_of(text, separators);
  std::vector<double> numbers;
  for (const std::string_view word : words) {
    if (const std::optional<double> value = to_number(word)) numbers.push_back(*value);
  }
  if (numbers.size() != count || words.size() != count)
    throw InputError(join(name, " is ", excerpt(text), "; give ", form));
  return numbers;
}

}  // namespace boustro::detail
