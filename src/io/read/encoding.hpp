#pragma once

#include <string>
#include <string_view>

namespace boustro::detail {

/// How a text file's characters are stored.
struct Encoding {
  /// From a mark, or else from where the zero bytes lie.
  static Encoding of(std::string_view first_bytes);

  /// Valid UTF-8 with "\n" line ends. A byte that is not UTF-8 is taken as Windows-1252.
  [[nodiscard]] std::string decode(std::string_view bytes) const;
  /// How many of the bytes make up whole lines.
  [[nodiscard]] std::size_t whole_lines(std::string_view bytes) const;

  std::size_t unit_bytes = 1;
  bool is_big_endian = false;
};

inline std::string decoded(std::string_view bytes) { return Encoding::of(bytes).decode(bytes); }

}  // namespace boustro::detail
