#include "io/read/encoding.hpp"

#include <rapidjson/encodedstream.h>
#include <rapidjson/memorystream.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <iterator>

namespace boustro::detail {
namespace {

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

using Characters = rapidjson::AutoUTFInputStream<unsigned, rapidjson::MemoryStream>;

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

}  // namespace

std::string normalised(std::string_view bytes) {
  std::string_view rest = bytes;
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

bool is_wide(std::string_view first_bytes) {
  rapidjson::MemoryStream stream{first_bytes.data(), first_bytes.size()};
  return Characters{stream}.GetType() != rapidjson::kUTF8;
}

std::string decoded(std::string_view bytes) {
  if (!is_wide(bytes)) return normalised(bytes);
  rapidjson::MemoryStream stream{bytes.data(), bytes.size()};
  Characters characters{stream};
  std::string text;
  // The characters run one ahead of the stream, which gives zeros past its end.
  while (stream.Tell() < bytes.size() || characters.Peek() != 0) {
    if (unsigned character = 0; rapidjson::AutoUTF<unsigned>::Decode(characters, &character))
      utf::utf_traits<char>::encode(character, std::back_inserter(text));
  }
  return normalised(text);
}

}  // namespace boustro::detail
