#include <algorithm>
#include <map>

#include "boustro/support/error.hpp"
#include "io/read/labels.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

using Row = std::vector<std::string>;

/// Runs of spaces count as one, where spaces are the delimiter.
Row split(std::string_view line, char delimiter) {
  constexpr std::size_t kMostColumns = 4096;
  Row cells(1);
  bool in_quotes = false;
  for (const char c : delimiter == ' ' ? trimmed(line) : line) {
    if (c == '"') {
      in_quotes = !in_quotes;
    } else if (c != delimiter || in_quotes || cells.size() == kMostColumns) {
      cells.back() += c;
    } else if (c != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = std::string{trimmed(cell)};
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// The names of the columns, and which of them hold what.
struct Header {
  Header(std::string_view line, char chosen) : delimiter(chosen) {
    for (const std::string& cell : split(line, delimiter)) {
      names.push_back(squeezed(cell.substr(0, cell.find_first_of("(["))));
    }
    x = find({"lon", "long", "lng", "longitude", "londeg", "longitudedeg", "londd"});
    y = find({"lat", "latitude", "latdeg", "latitudedeg", "latdd"});
    is_geographic = x && y;
    if (!is_geographic) {
      x = find({"x", "xm", "east", "easting"});
      y = find({"y", "ym", "north", "northing"});
    }
    wkt = find({"wkt", "geometry"});
    group = find({"polygon", "zone", "part", "shape", "track"});
  }

  [[nodiscard]] std::optional<std::size_t> find(
      std::initializer_list<std::string_view> wanted) const {
    const auto name = std::ranges::find_first_of(names, wanted);
    if (name == names.end()) return std::nullopt;
    return name - names.begin();
  }

  char delimiter;
  Row names;
  std::optional<std::size_t> x, y, wkt, group;
  bool is_geographic = false;
};

/// Passes over any title above the header.
Header find_header(Lines& lines) {
  constexpr int kLongestTitle = 50;
  for (int count = 0; count < kLongestTitle; ++count) {
    const std::string_view line = lines.next().value_or("");
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
      Header header{line, delimiter};
      if (delimiter == ' ' && header.names.size() > 4) continue;  // A sentence.
      if ((header.x && header.y) || (header.wkt && delimiter != ' ')) return header;
    }
  }
  throw InputError(
      "no header names its columns, so their order is in doubt; add a first row such as lat,lon or "
      "x,y");
}

class CsvReader {
 public:
  explicit CsvReader(std::string_view text) : lines_(text), header_(find_header(lines_)) {}

  Drawing read() {
    if (header_.is_geographic && !header_.wkt) drawing_.crs = Drawing::kLonLat;
    std::size_t rows = 0;
    while (const std::optional<std::string_view> line = lines_.next()) {
      Row row = split(*line, header_.delimiter);
      if (row.empty() || is_comment(*line)) continue;
      if (row.size() > header_.names.size()) {
        throw InputError(join(lines_.where(), " has ", row.size(), " cells and the header ",
                              header_.names.size(),
                              "; with decimal commas, part the cells with semicolons"));
      }
      row.resize(header_.names.size());
      check_vertex_count(++rows);
      add(row);
    }
    // Only Litchi has this column.
    if (header_.find({"curvesize"}) && drawing_.features.size() == 1) {
      drawing_.courses.push_back({drawing_.features[0].rings[0]});
      drawing_.features.clear();
    }
    return std::move(drawing_);
  }

 private:
  void add(const Row& row) {
    if (squeezed(row[0]) == "total" || squeezed(row[0]) == "sum") {
      throw InputError(join(lines_.where(), " is a total, not a position; delete it"));
    }
    Labels labels;
    for (std::size_t column = 0; column < row.size(); ++column) {
      // A vertex's name says nothing about its ring.
      if (header_.names[column] != "name" || header_.wkt)
        labels.add_property(header_.names[column], row[column]);
    }
    if (header_.wkt) {
      for (Feature& shape : read_wkt(row[*header_.wkt]).features) {
        drawing_.features.push_back(labels.feature(shape.shape, std::move(shape.rings)));
      }
      return;
    }
    const Point point{number_at(row[*header_.x], lines_.where()),
                      number_at(row[*header_.y], lines_.where())};
    const std::string group = header_.group ? row[*header_.group] : "";
    labels.add_name(group);
    Feature feature = labels.feature(Feature::Shape::vertex_list, {{point}});
    if (feature.radius_m) {
      feature.shape = Feature::Shape::point;
      drawing_.features.push_back(std::move(feature));
      return;
    }
    const auto [list, is_new] =
        lists_.try_emplace({group, feature.stated}, drawing_.features.size());
    if (is_new) {
      drawing_.features.push_back(std::move(feature));
    } else {
      drawing_.features[list->second].rings[0].push_back(point);
    }
  }

  Lines lines_;
  Header header_;
  Drawing drawing_;
  std::map<std::pair<std::string, std::optional<Purpose>>, std::size_t> lists_;
};

}  // namespace

Drawing read_csv(std::string_view text) { return CsvReader{text}.read(); }

}  // namespace boustro::detail
