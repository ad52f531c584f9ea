#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "plain.hpp"

namespace boustro::node {

/// With the fewest digits that give it back.
std::string text_of(double value);

/// A node's private parameters, as text. Dictionaries and lists are flat: "swath.0".
/// The getters throw an error that names the parameter.
struct Parameters {
  std::map<std::string, std::string> leaves{};

  /// Whether there is a parameter of that name, or any below it.
  [[nodiscard]] bool has(const std::string& name) const;
  /// The items of a list, or the one value.
  [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name, const std::string& usual) const;
  [[nodiscard]] double number(const std::string& name) const;
  [[nodiscard]] bool flag(const std::string& name, bool usual) const;
  /// From `polygon`, which is shaped like PolygonWithHolesStamped.
  [[nodiscard]] std::optional<Site> site() const;
};

}  // namespace boustro::node
