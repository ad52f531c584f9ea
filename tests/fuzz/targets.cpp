#include "fuzz/targets.hpp"

#include <map>

#include "boustro/support/error.hpp"
#include "io/read/interpreter.hpp"
#include "io/read/readers.hpp"
#include "io/read/systems.hpp"
#include "io/read/text_input.hpp"
#include "support/grid_case.hpp"

namespace boustro::test {
namespace {

using namespace detail;

/// Mission Planner's three formats are a few lines each, and share a target.
Drawing read_ground_station(std::string_view text) {
  if (text.starts_with("QGC")) return read_wpl(text);
  return text.starts_with('#') ? read_poly(text) : read_fen(text);
}

Drawing parse(const std::string& target, std::string_view bytes) {
  static const std::map<std::string, Drawing (*)(std::string_view)> readers{
      {"wkt", read_wkt},
      {"json", read_json},
      {"xml", read_xml},
      {"csv", read_csv},
      {"ground_station", read_ground_station}};
  return target == "kmz" ? read_kmz(bytes) : readers.at(target)(decoded(bytes));
}

}  // namespace

std::string run_fuzz_target(const std::string& target, std::string_view bytes) {
  if (target == "planner") {
    return plan_grid_case([&](int below) {
      if (bytes.empty()) return 0;
      const int byte = static_cast<unsigned char>(bytes.front());
      bytes.remove_prefix(1);
      return byte % below;
    });
  }
  try {
    Drawing drawing = parse(target, bytes);
    if (drawing.features.empty()) return "";
    const std::optional<io::Projection> system = system_of(drawing, {});
    if (system) move_to_plane(drawing, system, {plane_under(drawing, *system), system});
    for (const Purpose purpose : {Purpose::area, Purpose::no_fly}) interpret(drawing, purpose, 1.0);
  } catch (const InputError& error) {
    if (std::string_view{error.what()}.find(';') == std::string_view::npos)
      return "a refusal names no cure";
  }
  return "";
}

}  // namespace boustro::test
