#include "io/read/project.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/read/encoding.hpp"
#include "io/read/json_input.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr const char* kProjectKey = "boustro";

std::string setting_text(const Json& value, const std::string& name) {
  if (value.is_structured() || value.is_null())
    throw InputError(join("its setting ", excerpt(name), " is no text or number; correct it"));
  std::string text = value.is_string() ? text_of(value) : value.dump();
  if (is_attachment(name, text) && !is_plain_name(text)) {
    throw InputError(join("its setting ", excerpt(name), " names ", excerpt(text),
                          "; a project may only name a file that lies beside it"));
  }
  return text;
}

}  // namespace

bool is_attachment_option(std::string_view name) {
  return is_in("--terrain --terrain-tile --surface --canopy --params --flown --runway", name);
}

bool is_equipment_file(std::string_view value) { return lower_case(value).ends_with(".json"); }

bool is_attachment(std::string_view name, std::string_view value) {
  return is_attachment_option(name) ||
         (is_in("--aircraft --camera", name) && is_equipment_file(value));
}

bool is_plain_name(std::string_view name) {
  constexpr std::size_t kLongest = 200;
  const auto is_odd = [](unsigned char c) { return c < ' ' || c == '/' || c == '\\'; };
  return !name.empty() && name.size() <= kLongest && name[0] != '.' &&
         std::ranges::none_of(name, is_odd);
}

std::vector<std::string> Project::attachments() const {
  std::vector<std::string> names;
  for (const auto& [option, values] : settings) {
    for (const std::string& value : values) {
      if (is_attachment(option, value)) names.push_back(value);
    }
  }
  return names;
}

void check_project_version(const Json& root) {
  const Json& own = member(root, kProjectKey);
  if (own.is_object() && member(own, "format_version") != 1) {
    throw InputError(
        "the project's format_version is not 1, the newest that this release reads; use a newer "
        "boustro");
  }
}

std::optional<Project> project_in(std::string_view text) {
  if (text.find(join('"', kProjectKey, '"')) == std::string_view::npos) return std::nullopt;
  const Json root = parse_json(text);
  const Json& own = member(root, kProjectKey);
  if (!own.is_object()) return std::nullopt;
  check_project_version(root);
  Project project;
  for (const auto& [key, value] : member(own, "settings").items()) {
    const std::string name = "--" + key;
    for (const Json& one :
         is_in("--flown --terrain-tile --surface --canopy --pad", name) && value.is_array()
             ? value
             : Json::array({value}))
      project.settings[name].push_back(setting_text(one, name));
  }
  for (const Json& suffix : items(member(own, "missions"), "missions")) {
    if (!is_in(".plan .waypoints .kmz .csv", project.missions.emplace_back(text_of(suffix))))
      throw InputError(join("its mission format ", excerpt(suffix.dump()),
                            " is unknown; write .plan, .waypoints, .kmz or .csv"));
  }
  return project;
}

std::optional<Project> read_project(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!is_in(".geojson .json", lower_case(file.extension().string())) ||
      !std::filesystem::is_regular_file(file, ignored))
    return std::nullopt;
  return project_in(decoded(read_bytes(file)));
}

}  // namespace boustro::detail
