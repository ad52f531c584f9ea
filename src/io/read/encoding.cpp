#include "io/read/encoding.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>

namespace boustro::detail {
namespace {

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

char32_t unit_at(std::string_view bytes, std::size_t offset, const Encoding& encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
    const std::size_t place = encoding.is_big_endian ? i : encoding.unit_bytes - 1 - i;
    unit = (unit << 8U) | static_cast<unsigned char>(bytes[offset + place]);
  }
  return unit;
}

template <std::integral Unit>
std::string from_units(std::string_view bytes, const Encoding& encoding) {
  std::basic_string<Unit> units;
  for (std::size_t i = 0; i + sizeof(Unit) <= bytes.size(); i += sizeof(Unit))
    units.push_back(static_cast<Unit>(unit_at(bytes, i, encoding)));
  return boost::locale::conv::utf_to_utf<char>(units);
}

char32_t take_character(std::string_view& text) {
  constexpr std::u32string_view kWindows1252 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  const char* end = text.data();
  char32_t character = utf::utf_traits<char>::decode(end, text.data() + text.size());
  if (character == utf::illegal || character == utf::incomplete) {
    end = text.data() + 1;
    character = static_cast<unsigned char>(text[0]);
    if (character - 0x80 < kWindows1252.size()) character = kWindows1252[character - 0x80];
  }
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return character;
}

/// Undoes what editors and word processors make of line ends, spaces and minus signs.
std::string normalised(std::string_view rest) {
  constexpr std::u32string_view kDropped = U"\uFEFF\u200B\u200E\u200F\x1A";
  constexpr std::u32string_view kSpaces = U"\0\u00A0\u2009\u202F"sv;
  const auto is_plain = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; };
  std::string text;
  text.reserve(rest.size());
  while (true) {
    const auto plain =
        static_cast<std::size_t>(std::ranges::find_if_not(rest, is_plain) - rest.begin());
    text += rest.substr(0, plain);
    rest.remove_prefix(plain);
    if (rest.empty()) return text;
    const char32_t character = take_character(rest);
    if (character == U'\r') {
      if (!rest.starts_with('\n')) text += '\n';
    } else if (character == U'\u2212') {
      text += '-';
    } else if (kSpaces.find(character) != std::u32string_view::npos) {
      text += ' ';
    } else if (kDropped.find(character) == std::u32string_view::npos) {
      utf::utf_traits<char>::encode(character, std::back_inserter(text));
    }
  }
}

}  // namespace

Encoding Encoding::of(std::string_view first_bytes) {
  if (first_bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (first_bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  // Every format here begins with an ASCII character, so a zero byte shows UTF-16 without a mark.
  if (first_bytes.starts_with("\xFE\xFF") || first_bytes.starts_with('\0')) return {2, true};
  if (first_bytes.starts_with("\xFF\xFE") || (first_bytes.size() > 1 && first_bytes[1] == '\0'))
    return {2, false};
  return {};
}

std::string Encoding::decode(std::string_view bytes) const {
  if (unit_bytes == 1) return normalised(bytes);
  return normalised(unit_bytes == 2 ? from_units<char16_t>(bytes, *this)
                                    : from_units<char32_t>(bytes, *this));
}

std::size_t Encoding::whole_lines(std::string_view bytes) const {
  const std::size_t size = bytes.size() / unit_bytes * unit_bytes;
  for (std::size_t end = size; end > 0; end -= unit_bytes) {
    const char32_t unit = unit_at(bytes, end - unit_bytes, *this);
    // A return at the very end may be the first half of a pair.
    if (unit == U'\n' || (unit == U'\r' && end < size)) return end;
  }
  return 0;
}

}  // namespace boustro::detail
