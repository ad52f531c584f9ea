#include "io/write/xml_output.hpp"

#include <sstream>

#include "io/read/encoding.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {

std::string printable(std::string_view text) {
  std::string clean = decoded(join("  ", text));
  std::erase_if(clean, [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\n'; });
  return std::string{trimmed(clean)};
}

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : printable(text)) {
    safe += std::string_view{"<>&\"'"}.find(c) == std::string_view::npos ? std::string{c}
                                                                         : join("&#", int{c}, ";");
  }
  return safe;
}

pugi::xml_node begin_kml(pugi::xml_document& document) {
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  pugi::xml_node root = document.append_child("kml");
  root.append_attribute("xmlns") = "http://www.opengis.net/kml/2.2";
  return root.append_child("Document");
}

std::string saved(const pugi::xml_document& document) {
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace boustro::detail
