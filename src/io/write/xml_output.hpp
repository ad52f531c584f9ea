#pragma once

#include <concepts>
#include <pugixml.hpp>
#include <string>

#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// Valid UTF-8 without the control characters that XML forbids.
std::string printable(std::string_view text);

/// The same, safe to put between tags or in an attribute.
std::string escaped(std::string_view text);

/// Adds an element that holds a word or a number.
template <Printable Value>
pugi::xml_node add(pugi::xml_node parent, const std::string& name, const Value& value) {
  const pugi::xml_node child = parent.append_child(name.c_str());
  child.text().set(printable(join(value)).c_str());
  return child;
}

/// Starts the document, and returns its Document element.
pugi::xml_node begin_kml(pugi::xml_document& document);

std::string saved(const pugi::xml_document& document);

}  // namespace boustro::detail
