#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <system_error>

/// All that the files and the program ask of the operating system beyond standard C++. A port
/// writes this once more. The map's server, which confines its workers, is for Linux alone.
namespace boustro::detail::os {

int process_id();
bool is_running(int process);

/// Makes or replaces the file, follows no link, and returns once the disk has it.
std::error_code write_durably(const std::filesystem::path& file, std::string_view content);
/// From now on a quota on the size of files is an error like a full disk, and no crash.
void survive_file_quota();
/// A new one that only this user can enter.
std::optional<std::filesystem::path> make_temporary_folder();

/// Empty if it cannot be told.
std::filesystem::path own_program();
/// Null if the module or the function is missing. The module stays loaded.
void* function_in(const std::filesystem::path& module, const char* name);

bool errors_go_to_a_terminal();

}  // namespace boustro::detail::os
