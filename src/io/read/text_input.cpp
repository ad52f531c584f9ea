#include "io/read/text_input.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>

#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

using boost::locale::conv::utf_to_utf;
using namespace std::string_view_literals;

template <std::integral Unit>
std::string from_units(std::string_view bytes, std::size_t width, bool is_big_endian) {
  std::basic_string<Unit> units;
  for (std::size_t i = 0; i + width <= bytes.size(); i += width) {
    std::uint32_t unit = 0;
    for (std::size_t j = 0; j < width; ++j) {
      unit =
          (unit << 8U) | static_cast<unsigned char>(bytes[i + (is_big_endian ? j : width - 1 - j)]);
    }
    units.push_back(static_cast<Unit>(unit));
  }
  return utf_to_utf<char>(units);
}

std::string as_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_units<char32_t>(bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_units<char32_t>(bytes, 4, true);
  // Every format here begins with an ASCII character, so a zero byte shows UTF-16 without a mark.
  if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0'))
    return from_units<char16_t>(bytes, 2, true);
  if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0'))
    return from_units<char16_t>(bytes, 2, false);
  std::string valid = utf_to_utf<char>(bytes.data(), bytes.data() + bytes.size());
  // A code page changes only names, never a number, so one guess serves for all.
  return valid.size() == bytes.size() ? valid : from_units<char16_t>(bytes, 1, false);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored))
    throw InputError("this is a folder; name a file in it");
  std::ifstream stream{file, std::ios::binary};
  if (!stream) {
    throw InputError(
        join("cannot open it (", std::generic_category().message(errno), "); check its name"));
  }
  std::string bytes;
  for (std::array<char, 65536> block{}; stream.read(block.data(), block.size()).gcount() > 0;) {
    bytes.append(block.data(), static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > limits::kFileBytes) {
      throw InputError(join("the file is larger than the limit of ", limits::kFileBytes >> 20U,
                            " MB; export only the shapes of this site"));
    }
  }
  if (bytes.empty()) throw InputError("the file is empty; save or export it again");
  return bytes;
}

std::string decoded(std::string_view bytes) {
  const std::string raw = as_utf8(bytes);
  std::string text;
  text.reserve(raw.size());
  for (std::string_view rest = raw; !rest.empty();) {
    const auto take = [&](std::string_view from, std::string_view to) {
      if (!rest.starts_with(from)) return false;
      rest.remove_prefix(from.size());
      text += to;
      return true;
    };
    // Marks, line ends, DOS's end of file, and what word processors make of spaces and minus signs.
    if (take("\xEF\xBB\xBF", "") || take("\r\n", "\n") || take("\r", "\n") || take("\x1A", "") ||
        take("\xC2\xA0", " ") || take("\xE2\x80\x8B", "") || take("\xE2\x88\x92", "-")) {
      continue;
    }
    take(rest.substr(0, 1), rest.substr(0, 1));
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string squeezed(std::string_view text) {
  std::string letters = lower_case(text);
  std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  return letters;
}

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::vector<std::string_view> words_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t first = text.find_first_not_of(separators); first != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, first);
    words.push_back(text.substr(first, end - first));
    first = text.find_first_not_of(separators, end);
  }
  return words;
}

bool is_comment(std::string_view line) {
  line = trimmed(line);
  // Errors are translated, but all are in capitals and end in ! or ?, bar "not available".
  const std::size_t end = line.find_first_not_of("#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  const bool is_error =
      line.starts_with("#N/") || line.starts_with("#NV") ||
      (end != std::string_view::npos && end > 1 && (line[end] == '!' || line[end] == '?'));
  return line.starts_with('#') && !is_error;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  const std::string_view head = text.substr(0, kLongest);
  std::string shown = utf_to_utf<char>(head.data(), head.data() + head.size());
  std::ranges::replace_if(
      shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return join("\"", shown, text.size() > kLongest ? "...\"" : "\"");
}

std::optional<double> to_number(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

double number_at(std::string_view text, std::string_view where) {
  std::string plain{text};
  std::ranges::replace(plain, ',', '.');
  if (const std::optional<double> value = to_number(plain)) return *value;
  throw InputError(
      join(where, ": ", excerpt(text), " is not a number; write it plainly, like 47.3769"));
}

std::optional<std::string_view> Lines::next() {
  while (!rest_.empty()) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++number_;
    if (!trimmed(line).empty()) return line;
  }
  return std::nullopt;
}

}  // namespace boustro::detail
