#include "io/read/words.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>

namespace boustro::detail {
namespace {

enum class Glyph { other, digit, lower, upper };

struct Folded {
  char32_t letter;
  Glyph glyph;
};

Folded folded(char32_t c) {
  constexpr std::u32string_view kUpper = U"ÀÁÂÃÄÅĄĂÆÇĆČĎÈÉÊËĘĚĞÌÍÎÏİŁÑŃŇÒÓÔÕÖØŐŘŚŠŞȘŤȚÙÚÛÜŮŰÝŹŻŽ";
  constexpr std::u32string_view kLower = U"àáâãäåąăæçćčďèéêëęěğìíîïıłñńňòóôõöøőřśšşșťțùúûüůűýźżž";
  constexpr std::u32string_view kPlain = U"aaaaaaaaacccdeeeeeegiiiiilnnnooooooorssssttuuuuuuyzzz";
  static_assert(kUpper.size() == kPlain.size() && kLower.size() == kPlain.size());
  if (c >= U'0' && c <= U'9') return {c, Glyph::digit};
  if (c >= U'a' && c <= U'z') return {c, Glyph::lower};
  if ((c >= U'A' && c <= U'Z') || (c >= U'А' && c <= U'Я')) return {c + 0x20, Glyph::upper};
  if (c == U'µ' || c == U'μ') return {U'u', Glyph::lower};
  const bool is_punctuation = (c >= 0x2000 && c < 0x3040) || (c >= 0xFF00 && c < 0xFF10);
  if (c < 0xC0 || is_punctuation) return {c, Glyph::other};
  if (const std::size_t i = kUpper.find(c); i < kPlain.size()) return {kPlain[i], Glyph::upper};
  if (const std::size_t i = kLower.find(c); i < kPlain.size()) return {kPlain[i], Glyph::lower};
  return {c, Glyph::lower};
}

bool begins_word(Glyph before, Glyph glyph, Glyph after) {
  if (before == Glyph::other || (before == Glyph::digit) != (glyph == Glyph::digit)) return true;
  return glyph == Glyph::upper && (before == Glyph::lower || after == Glyph::lower);
}

}  // namespace

Words words_in(std::string_view text) {
  constexpr std::size_t kLongestBytes = 300;  // A label is in the first words, if anywhere.
  text = text.substr(0, kLongestBytes);
  const std::u32string wide =
      boost::locale::conv::utf_to_utf<char32_t>(text.data(), text.data() + text.size());
  Words words;
  Glyph before = Glyph::other;
  for (std::size_t i = 0; i < wide.size(); ++i) {
    const auto [letter, glyph] = folded(wide[i]);
    if (letter == U'°' || letter == U'º') words.emplace_back("deg");
    if (glyph != Glyph::other) {
      if (begins_word(before, glyph, folded(wide[i + 1]).glyph)) words.emplace_back();
      boost::locale::utf::utf_traits<char>::encode(letter, std::back_inserter(words.back()));
    }
    before = glyph;
  }
  return words;
}

bool is_in(std::string_view vocabulary, std::string_view word) {
  while (!vocabulary.empty()) {
    const std::string_view entry = vocabulary.substr(0, vocabulary.find(' '));
    if (entry.ends_with('*') ? word.starts_with(entry.substr(0, entry.size() - 1)) : word == entry)
      return true;
    vocabulary.remove_prefix(std::min(entry.size() + 1, vocabulary.size()));
  }
  return false;
}

bool mentions(const Words& words, std::string_view vocabulary) {
  constexpr std::size_t kLongestRun = 4;
  for (std::size_t first = 0; first < words.size(); ++first) {
    std::string run;
    for (std::size_t i = first; i < std::min(first + kLongestRun, words.size()); ++i) {
      if (is_in(vocabulary, run += words[i])) return true;
    }
  }
  return false;
}

}  // namespace boustro::detail
