#include <algorithm>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/read/encoding.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"
#include "io/zip_archive.hpp"

namespace boustro::detail {
namespace {

constexpr int kUnusable = 4;

/// Lower is likelier to be the main file.
int rank_of(const std::string& entry) {
  const std::string name = lower_case(entry);
  if (name.ends_with("waylines.wpml")) return 0;
  if (!name.ends_with(".kml") || name.starts_with("__macosx/")) return kUnusable;
  if (name == "doc.kml") return 1;
  return name.find('/') == std::string::npos ? 2 : 3;
}

}  // namespace

Drawing read_kmz(std::string_view bytes) {
  const ZipReader archive{bytes};
  const std::vector<std::string> names = archive.names();
  const auto main = std::ranges::min_element(names, {}, rank_of);
  if (main == names.end() || rank_of(*main) == kUnusable)
    throw InputError("the archive holds no .kml file; save it again from Google Earth");
  const auto read = [&](const std::string& name) {
    return read_xml(decoded(archive.unpack(static_cast<std::size_t>(&name - names.data()))));
  };
  Drawing drawing = read(*main);
  for (const std::string& name : names) {
    // DJI keeps what is flown in one file, and the area that it was planned for in another.
    if (rank_of(*main) == 0 && lower_case(name).ends_with("template.kml")) {
      Drawing planned = read(name);
      drawing.features = std::move(planned.features);
      if (planned.home) drawing.home = planned.home;
    }
    if (rank_of(*main) > 0 && &name != &*main && rank_of(name) != kUnusable) {
      drawing.warnings.push_back(join("read ", excerpt(*main), " and left out ", excerpt(name)));
    }
  }
  return drawing;
}

}  // namespace boustro::detail
