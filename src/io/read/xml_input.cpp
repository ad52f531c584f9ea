#include "io/read/xml_input.hpp"

#include <algorithm>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/read/labels.hpp"
#include "io/read/lines.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

void collect_named(pugi::xml_node node, std::string_view name, int depth,
                   std::vector<pugi::xml_node>& found) {
  check_depth(depth);
  for (const pugi::xml_node child : node.children()) {
    if (local_name(child) == name) found.push_back(child);
    collect_named(child, name, depth + 1, found);
  }
}

}  // namespace

std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

std::vector<pugi::xml_node> children_named(pugi::xml_node node, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : node.children()) {
    if (local_name(child) == name) found.push_back(child);
  }
  return found;
}

std::vector<pugi::xml_node> descendants_named(pugi::xml_node node, std::string_view name) {
  std::vector<pugi::xml_node> found;
  collect_named(node, name, 0, found);
  return found;
}

std::string text_in(pugi::xml_node node) {
  std::string text;
  for (const pugi::xml_node part : node.children()) text += join(part.value(), " ");
  return text;
}

std::string child_text(pugi::xml_node node, std::string_view name) {
  const std::vector<pugi::xml_node> found = children_named(node, name);
  return found.empty() ? "" : std::string{trimmed(text_in(found[0]))};
}

Drawing read_xml(std::string_view text) {
  if (!trimmed(text).starts_with('<')) {
    throw InputError(join("this is not XML: it begins with ",
                          excerpt(Lines{text}.next().value_or("")),
                          "; remove what comes before the first \"<\", or export it again"));
  }
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    const auto line =
        1 + std::ranges::count(text.substr(0, static_cast<std::size_t>(result.offset)), '\n');
    throw InputError(join("line ", line, ": the XML is broken or cut off (",
                          lower_case(result.description()), "); export the file again"));
  }
  // This walks the whole tree, so its depth is known to be within the limit from here on.
  if (!descendants_named(document, "missionConfig").empty()) return read_wpml(document);
  return local_name(document.document_element()) == "gpx" ? read_gpx(document) : read_kml(document);
}

}  // namespace boustro::detail
