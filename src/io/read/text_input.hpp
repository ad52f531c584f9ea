#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace boustro::detail {

/// Throws InputError if the file cannot be read or is empty.
std::ifstream open_file(const std::filesystem::path& file);
/// Appends up to `count` bytes. Throws InputError if the disk fails.
void read_more(std::istream& stream, std::size_t count, std::string& bytes);
/// The whole file. Throws InputError past the limit too.
std::string read_bytes(const std::filesystem::path& file);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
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
/// The same, with a decimal comma allowed.
std::optional<double> to_decimal(std::string_view text);
/// The same again. Throws an InputError that begins with `where`.
double number_at(std::string_view text, std::string_view where);

}  // namespace boustro::detail
