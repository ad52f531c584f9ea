#include "io/read/parameters.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/read/lines.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {

Parameters read_parameters(std::string_view text) {
  // A camera or a gimbal is a component too, with parameters of its own.
  constexpr double kAutopilot = 1;
  std::map<double, Parameters> components;
  Lines lines{text};
  while (const std::optional<std::string_view> whole = lines.next()) {
    const std::string_view line = trimmed(whole->substr(0, whole->find('#')));
    if (line.empty()) continue;
    // QGroundControl: vehicle, component, name, value, type. The others: name, value.
    std::vector<std::string_view> fields = words_of(line, " \t;=");
    double component = kAutopilot;
    if (fields.size() == 5 && to_number(fields[0])) {
      component = to_number(fields[1]).value_or(kAutopilot);
      fields = {fields[2], fields[3]};
    } else if (const std::size_t end = line.find_first_of(", \t;="); end < line.size()) {
      const std::string_view rest =
          line.substr(std::min(line.find_first_not_of(", \t;=", end), line.size()));
      fields = {line.substr(0, end), rest};
    }
    const std::optional<double> value = fields.size() == 2 ? to_decimal(fields[1]) : std::nullopt;
    const auto is_of_name = [](char c) { return c == '_' || (c > 0 && std::isalnum(c) != 0); };
    if (!value || to_number(fields[0]) || !std::ranges::all_of(fields[0], is_of_name)) {
      throw InputError(
          join(lines.where(), ": ", excerpt(line),
               " is not a name and a number; save the parameters again from the ground station"));
    }
    if (components[component].try_emplace(lower_case(fields[0]), *value).first->second != *value)
      throw InputError(join(lines.where(), ": ", excerpt(fields[0]), " has two values; keep one"));
  }
  if (components.empty()) return {};
  return components.contains(kAutopilot) ? components[kAutopilot] : components.begin()->second;
}

}  // namespace boustro::detail
