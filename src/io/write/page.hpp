#pragma once

#include <map>
#include <vector>

#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// The page with each {{slot}} filled. In one pass, so that a user's text that looks like a slot
/// stays text.
inline std::string filled(std::string_view page,
                          const std::map<std::string_view, std::string>& slots) {
  std::string text;
  for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    text += join(page.substr(0, open), slots.at(page.substr(open + 2, close - open - 2)));
    page.remove_prefix(close + 2);
  }
  return join(text, page);
}

using TableBody = std::vector<std::vector<std::string>>;

/// The cells are markup.
inline std::string table(std::string_view id, const std::vector<std::string>& heads,
                         const TableBody& rows) {
  std::string text = join("<table id='", id, "'><thead><tr>");
  for (const std::string& head : heads) text += join("<th>", head, "</th>");
  text += "</tr></thead>\n";
  for (const std::vector<std::string>& cells : rows) {
    text += "<tr>";
    for (const std::string& cell : cells) text += join("<td>", cell, "</td>");
    text += "</tr>\n";
  }
  return text + "</table>\n";
}

}  // namespace boustro::detail
