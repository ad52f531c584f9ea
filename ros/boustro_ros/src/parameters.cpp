#include "parameters.hpp"

#include <array>
#include <charconv>

#include "boustro/support/error.hpp"

namespace boustro::node {
namespace {

std::string item(const std::string& list, std::size_t index) {
  return list + "." + std::to_string(index);
}

/// Anything else in it would be a vertex or a hole that is passed over.
std::size_t length_of_list(const Parameters& parameters, const std::string& list) {
  std::size_t length = 0;
  while (parameters.has(item(list, length))) ++length;
  for (const auto& [name, value] : parameters.leaves) {
    if (name != list && !name.starts_with(list + ".")) continue;
    std::size_t index = length;
    if (name != list) std::from_chars(&name[list.size() + 1], name.data() + name.size(), index);
    if (index >= length)
      throw InputError(name + " is out of place; give a list, or number its items from 0");
  }
  return length;
}

std::vector<Vector> ring_in(const Parameters& parameters, const std::string& polygon) {
  std::vector<Vector> ring(length_of_list(parameters, polygon + ".points"));
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const std::string point = item(polygon + ".points", i);
    ring[i] = {parameters.number(point + ".x"), parameters.number(point + ".y"),
               parameters.has(point + ".z") ? parameters.number(point + ".z") : 0};
  }
  return ring;
}

}  // namespace

std::string text_of(double value) {
  std::array<char, 32> digits{};
  return {digits.begin(), std::to_chars(digits.begin(), digits.end(), value).ptr};
}

bool Parameters::has(const std::string& name) const {
  const auto below = leaves.lower_bound(name + ".");
  return leaves.contains(name) || (below != leaves.end() && below->first.starts_with(name + "."));
}

std::vector<std::string> Parameters::texts(const std::string& name) const {
  if (leaves.contains(name)) return {leaves.at(name)};
  std::vector<std::string> items(length_of_list(*this, name));
  for (std::size_t i = 0; i < items.size(); ++i) items[i] = text(item(name, i), "");
  return items;
}

std::string Parameters::text(const std::string& name, const std::string& usual) const {
  if (leaves.contains(name)) return leaves.at(name);
  if (has(name)) throw InputError(name + " is a list or a dictionary; give one value");
  return usual;
}

double Parameters::number(const std::string& name) const {
  const std::string given = text(name, "not set");
  double value = 0;
  const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), value);
  if (error != std::errc{} || end != given.data() + given.size())
    throw InputError(name + " is " + given + "; give a number");
  return value;
}

bool Parameters::flag(const std::string& name, bool usual) const {
  const std::string given = text(name, usual ? "true" : "false");
  if (given != "true" && given != "false")
    throw InputError(name + " is " + given + "; give true or false");
  return given == "true";
}

std::optional<Site> Parameters::site() const {
  if (!has("polygon")) return std::nullopt;
  const std::string hull = "polygon.polygon.hull";
  const std::string holes = "polygon.polygon.holes";
  for (const auto& [name, value] : leaves) {
    if (name.starts_with("polygon.") && !name.starts_with("polygon.header.") &&
        !name.starts_with(hull + ".points") && !name.starts_with(holes))
      throw InputError(name + " is no part of a PolygonWithHolesStamped; correct its name");
  }
  Site site{text("polygon.header.frame_id", ""), ring_in(*this, hull)};
  site.holes.resize(length_of_list(*this, holes));
  for (std::size_t i = 0; i < site.holes.size(); ++i)
    site.holes[i] = ring_in(*this, item(holes, i));
  return site;
}

}  // namespace boustro::node
