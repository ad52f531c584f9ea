#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace boustro::detail {

/// The words of a name or a header, in lower case and without accents. "NoFly_Zone2" gives no, fly,
/// zone, 2, and a degree sign gives "deg".
using Words = std::vector<std::string>;
Words words_in(std::string_view text);

/// A vocabulary is a text of entries parted by spaces. An entry that ends in "*" is a stem.
bool is_in(std::string_view vocabulary, std::string_view word);

/// Whether a word, or a run of words joined up, is in the vocabulary: "nofly" is in "No-fly zone",
/// but not in "Reno flying field".
bool mentions(const Words& words, std::string_view vocabulary);

}  // namespace boustro::detail
