#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace boustro::detail {

/// Throws InputError if the file cannot be read, is empty or is past the limit.
std::string read_bytes(const std::filesystem::path& file);

/// Valid UTF-8 with "\n" line ends, from UTF-8, UTF-16, UTF-32 or Latin-1, with or without a mark.
std::string decoded(std::string_view bytes);

std::string lower_case(std::string_view text);
/// Lower-case letters and digits alone: "No-Fly zone" gives "noflyzone".
std::string squeezed(std::string_view text);
std::string_view trimmed(std::string_view text);
/// The parts between any of the separators, less the empty ones.
std::vector<std::string_view> words_of(std::string_view text,
                                       std::string_view separators = " \t\n");
/// Whether it begins with "#", but not with a spreadsheet's error such as #DIV/0!.
bool is_comment(std::string_view line);
/// A short piece of the user's text, in quotes, safe to print.
std::string excerpt(std::string_view text);

/// A finite number that fills the text.
std::optional<double> to_number(std::string_view text);
/// The same, with a decimal comma allowed. Throws an InputError that begins with `where`.
double number_at(std::string_view text, std::string_view where);

/// The lines of a text that are not blank, one after another.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  std::optional<std::string_view> next();
  /// "line 12", for the last one returned.
  [[nodiscard]] std::string where() const { return "line " + std::to_string(number_); }

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

}  // namespace boustro::detail
