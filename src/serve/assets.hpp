#pragma once

#include <optional>
#include <string_view>

namespace boustro::serve {

/// One of the page's files, or of Leaflet's, as embedded when the program was built.
std::optional<std::string_view> asset(std::string_view name);

}  // namespace boustro::serve
