#include "io/read/text_input.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <cmath>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {

std::ifstream open_file(const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored))
    throw InputError("this is a folder; name a file in it");
  std::ifstream stream{file, std::ios::binary};
  if (!stream) {
    throw InputError(
        join("cannot open it (", std::generic_category().message(errno), "); check its name"));
  }
  if (stream.peek() == std::ifstream::traits_type::eof())
    throw InputError("the file is empty; save or export it again");
  return stream;
}

void read_more(std::istream& stream, std::size_t count, std::string& bytes) {
  const std::size_t before = bytes.size();
  bytes.resize(before + count);
  stream.read(&bytes[before], static_cast<std::streamsize>(count));
  bytes.resize(before + static_cast<std::size_t>(stream.gcount()));
  if (stream.bad()) throw InputError("the disk failed part of the way through it; copy it again");
}

std::string read_bytes(const std::filesystem::path& file) {
  std::string bytes;
  for (std::ifstream stream = open_file(file); stream;) {
    read_more(stream, std::size_t{1} << 16U, bytes);
    if (bytes.size() > limits::kFileBytes) {
      throw InputError(join("the file is larger than the limit of ", limits::kFileBytes >> 20U,
                            " MB; export only the shapes of this site"));
    }
  }
  return bytes;
}

std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string upper_case(std::string_view text) {
  std::string upper{text};
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

std::string squeezed(std::string_view text) {
  std::string letters = lower_case(text);
  std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  return letters;
}

std::string_view trimmed(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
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
  std::string shown = boost::locale::conv::utf_to_utf<char>(head.data(), head.data() + head.size());
  std::ranges::replace_if(
      shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return join("\"", shown, text.size() > kLongest ? "...\"" : "\"");
}

std::optional<double> to_number(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

std::optional<double> to_decimal(std::string_view text) {
  if (text.find(',') == std::string_view::npos) return to_number(text);
  std::string plain{text};
  std::ranges::replace(plain, ',', '.');
  return to_number(plain);
}

double number_at(std::string_view text, std::string_view where) {
  if (const std::optional<double> value = to_decimal(text)) return *value;
  throw InputError(
      join(where, ": ", excerpt(text), " is not a number; write it plainly, like 47.3769"));
}

}  // namespace boustro::detail
