#include "io/read/json_input.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/read/labels.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

void check_nesting(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') in_string = !in_string;
    if (in_string && c == '\\') ++i;
    if (!in_string && (c == '[' || c == '{')) check_depth(++depth);
    if (!in_string && (c == ']' || c == '}')) --depth;
  }
}

/// Without what lax writers leave in: control characters and lone backslashes in text, NaN, and a
/// comma before a closing bracket. None of these changes a coordinate.
std::string mended(std::string_view text) {
  std::string out;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view rest = text.substr(i);
    if (in_string && rest[0] == '\\') {
      const bool is_needed = rest.starts_with("\\\"") || rest.starts_with("\\\\");
      const bool is_plain =
          rest.size() > 1 && std::string_view{"/nrt"}.find(rest[1]) != std::string::npos;
      out += is_needed || is_plain ? rest.substr(0, 2) : "\\\\";
      i += is_needed || is_plain ? 1 : 0;
    } else if (!in_string && rest.starts_with("NaN")) {
      out += "null";
      i += 2;
    } else if (!in_string && (rest[0] == ']' || rest[0] == '}')) {
      if (const std::size_t last = out.find_last_not_of(" \t\n");
          last < out.size() && out[last] == ',')
        out[last] = ' ';
      out += rest[0];
    } else {
      in_string = in_string != (rest[0] == '"');
      out += in_string && static_cast<unsigned char>(rest[0]) < ' ' ? ' ' : rest[0];
    }
  }
  return out;
}

Json parsed(std::string_view text, std::vector<std::string>& warnings) {
  check_nesting(text);
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    const auto line = 1 + std::ranges::count(text.substr(0, error.byte), '\n');
    if (Json root = Json::parse(mended(text), nullptr, false); !root.is_discarded()) {
      warnings.push_back(join("line ", line, ": passed over a stray character that JSON forbids"));
      return root;
    }
    throw InputError(
        join("line ", line,
             error.byte > text.size()
                 ? ": the JSON is cut off"
                 : ": this is not valid JSON near " +
                       excerpt(text.substr(error.byte - std::min<std::size_t>(error.byte, 20), 30)),
             "; export the file again"));
  } catch (const Json::exception&) {
    throw InputError("a number in it is too large; export the file again");
  }
}

Drawing drawing_of(const Json& root) {
  if (holds_geozones(root)) return read_geozones(root);
  // GeoJSON may have any other member, so its own type comes first.
  if (is_in("featurecollection feature geometrycollection multi* polygon linestring point",
            lower_case(text_of(member(root, "type")))))
    return read_geojson(root);
  if (root.contains("sorties")) return read_own_plan(root);
  return root.contains("fileType") || root.contains("mission") ? read_qgc_plan(root)
                                                               : read_geojson(root);
}

}  // namespace

Json parse_json(std::string_view text) {
  std::vector<std::string> ignored;
  return parsed(text, ignored);
}

const Json& member(const Json& object, const char* key) {
  static const Json null;
  return object.contains(key) ? object[key] : null;
}

const Json::array_t& items(const Json& list, std::string_view what) {
  static const Json::array_t none;
  if (list.is_null()) return none;
  if (!list.is_array())
    throw InputError(
        join(what, " should be a list but is ", excerpt(list.dump()), "; export the file again"));
  return list.get_ref<const Json::array_t&>();
}

double number(const Json& value, std::string_view what) {
  if (const std::optional<double> quoted = to_decimal(text_of(value))) return *quoted;
  if (!value.is_number())
    throw InputError(
        join(what, " should be a number but is ", excerpt(value.dump()), "; correct it"));
  return value.get<double>();
}

std::string text_of(const Json& value) { return value.is_string() ? value.get<std::string>() : ""; }

Point pair_of(const Json& position) {
  if (!position.is_array() || position.size() < 2) {
    throw InputError(join("a position should be a list of two numbers but is ",
                          excerpt(position.dump()), "; correct it"));
  }
  return {number(position[0], "a coordinate"), number(position[1], "a coordinate")};
}

Drawing read_json(std::string_view text) {
  std::vector<std::string> warnings;
  const Json root = parsed(text, warnings);
  check_project_version(root);
  Drawing drawing = drawing_of(root);
  drawing.warnings.insert(drawing.warnings.begin(), warnings.begin(), warnings.end());
  return drawing;
}

}  // namespace boustro::detail
