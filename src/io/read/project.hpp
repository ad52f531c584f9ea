#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace boustro::detail {

/// What a GeoJSON that the map saved holds beside its shapes. docs/formats.md has the format.
struct Project {
  /// By the option's name, with its dashes. Only pads, flights and rasters have several values.
  std::map<std::string, std::vector<std::string>> settings{};
  /// The extensions of the missions that its aircraft takes.
  std::vector<std::string> missions{};

  /// The files that it names, which lie beside it.
  [[nodiscard]] std::vector<std::string> attachments() const;
};

/// Nothing for any other file, or text. Both throw InputError.
std::optional<Project> read_project(const std::filesystem::path& file);
std::optional<Project> project_in(std::string_view text);

bool is_attachment_option(std::string_view name);
/// Whether a value of --aircraft or --camera is a file, and not a built-in one's name.
bool is_equipment_file(std::string_view value);
/// Whether the option with that value names such a file.
bool is_attachment(std::string_view name, std::string_view value);
/// Whether it can only name a visible file of the folder that it is looked for in.
bool is_plain_name(std::string_view name);

}  // namespace boustro::detail
