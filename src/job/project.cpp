#include "boustro/job/project.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/read/naming.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "job/option_kinds.hpp"

namespace boustro::job {
namespace {

using namespace detail;

const Option& option_of_project(const std::string& name) {
  const auto option = std::ranges::find(options(), name, &Option::name);
  if (option == options().end()) {
    throw InputError(
        join("its setting ", excerpt(name), " is unknown; correct it, or use a newer boustro"));
  }
  if (option->kind >= Option::Kind::file && !is_attachment_option(name))
    throw InputError(join("a project may not set ", name, "; remove that setting"));
  return *option;
}

/// Whether an option that the user gave takes its place.
bool is_displaced(const Option& option, const Settings& given) {
  return std::ranges::any_of(options(), [&](const Option& other) {
    return given.given.contains(other.name) && are_rivals(option, other);
  });
}

std::string apply(const Project& project, const std::filesystem::path& folder, Settings& settings) {
  const Settings given = settings;
  std::string listed;
  for (const auto& [name, values] : project.settings) {
    const Option& option = option_of_project(name);
    // What tells of the project's raster is not true of another.
    const bool is_of_other_raster =
        (is_in("--terrain-tile --terrain-unit", name) && given.given.contains("--terrain")) ||
        (is_in("--surface-unit --surface-shift", name) &&
         (given.given.contains("--surface") || given.given.contains("--canopy")));
    const bool has_lost_its_use =
        is_of_other_raster ||
        (!option.needs.empty() && is_displaced(option_of_project(option.needs), given));
    if (given.given.contains(name) || option.only_for.value_or(given.command) != given.command ||
        is_displaced(option, given) || has_lost_its_use)
      continue;
    for (const std::string& value : values) {
      set(settings, name, is_attachment(name, value) ? (folder / value).string() : value);
      listed += join(" ", name, " ", excerpt(value));
    }
  }
  if (settings.missions.empty()) settings.missions = project.missions;
  return listed;
}

}  // namespace

std::string open_project(Settings& settings) {
  std::string line;
  bool has_project = false;
  for (const std::filesystem::path& file : std::vector{settings.files.areas}) {
    naming(file, [&] {
      const std::optional<Project> project = read_project(file);
      if (!project) return;
      if (std::exchange(has_project, true))
        throw InputError("this is a second project, with settings of its own; name only one");
      const std::string listed = apply(*project, file.parent_path(), settings);
      if (!listed.empty()) line = join(file.filename().string(), ": sets", listed);
    });
  }
  return line;
}

}  // namespace boustro::job
