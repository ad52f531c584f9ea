#pragma once

#include <string>
#include <string_view>

namespace boustro::detail {

/// Whether a text that begins so is UTF-16 or UTF-32.
bool is_wide(std::string_view first_bytes);

/// Valid UTF-8 with "\n" line ends, and with the spaces and minus signs that word processors
/// replace. A byte that is not UTF-8 is taken as Windows-1252, as Excel and CAD programs save it.
std::string normalised(std::string_view bytes);

/// The same for a whole text in any Unicode encoding.
std::string decoded(std::string_view bytes);

}  // namespace boustro::detail
