#include <algorithm>
#include <map>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/read/labels.hpp"
#include "io/read/naming.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "io/table/table.hpp"
#include "io/table/table_readers.hpp"

namespace boustro::detail {
namespace {

constexpr std::size_t kLeastRing = 3;

struct Vertex {
  Row row;
  Point at;
};

/// The rows that have a position. None is passed over in silence but a comment.
std::vector<Vertex> vertices_in(Table& table, Drawing& drawing) {
  std::vector<Vertex> vertices;
  for (Row row; table.read(row);) {
    const std::optional<Point> at = table.position(row);
    const bool has_shape =
        cell_of(row.cells, table.locator().wkt()).find('(') != std::string_view::npos &&
        !(row.is_marked && table.locator().wkt() == 0U);
    if (row.is_marked) {
      const bool has_numbers = std::ranges::count_if(row.cells, [](const std::string& cell) {
                                 return std::ranges::any_of(cell, is_digit);
                               }) > 1;
      if (at || has_shape || has_numbers) {
        drawing.warnings.push_back(join(
            row.where(), " begins with #, and was ",
            at || has_shape ? "read as a row; delete it if it is none" : "left out as a comment"));
      }
      if (!at && !has_shape) continue;
    }
    if (row.cells.size() > table.columns().size()) {
      throw InputError(join(row.where(), " has ", row.cells.size(), " cells and the header ",
                            table.columns().size(),
                            "; with decimal commas, part the cells with semicolons"));
    }
    if (is_in("total sum summe average mean", squeezed(row.cells[0])))
      throw InputError(join(row.where(), " is a total, not a position; delete it"));
    if (!at && !table.locator().wkt()) throw InputError(table.complaint(row));
    row.cells.resize(table.columns().size());
    vertices.push_back({row, at.value_or(Point{})});
    check_file_vertices(vertices.size());
  }
  return vertices;
}

/// Whether the column's cells name rings, not vertices: each stands for three rows or more, where
/// a blank cell repeats the one above.
bool names_rings(const std::vector<Vertex>& vertices, std::size_t column) {
  std::string_view name;
  std::size_t run = kLeastRing;
  for (const Vertex& vertex : vertices) {
    const std::string& cell = vertex.row.cells[column];
    if (!cell.empty() && cell != name) {
      if (run < kLeastRing) return false;
      name = cell;
      run = 0;
    }
    ++run;
  }
  return run >= kLeastRing && !vertices.empty() && !vertices[0].row.cells[column].empty();
}

/// The columns that tell rings apart, with their blank cells filled in.
std::vector<std::size_t> ring_columns(const Table& table, std::vector<Vertex>& vertices) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < table.columns().size() && !table.locator().wkt(); ++i) {
    const Field field = table.columns()[i].field;
    const bool is_stated = field == Field::ring || (field == Field::zone && !table.has_utm_zones());
    const bool has_runs = (is_stated || field == Field::name) && names_rings(vertices, i);
    if (has_runs || (is_stated && !table.columns()[i].may_be_course())) found.push_back(i);
    for (std::size_t row = 1; has_runs && row < vertices.size(); ++row) {
      std::string& cell = vertices[row].row.cells[i];
      if (cell.empty()) cell = vertices[row - 1].row.cells[i];
    }
  }
  return found;
}

/// Parts rows that run on from one ring into the next: where a ring closes, and where a blank row
/// sets off a ring that lies inside the one before.
std::vector<Ring> parted(const Ring& rows, const std::vector<std::size_t>& blanks,
                         Drawing& drawing) {
  std::vector<Ring> rings(1);
  bool has_joined = false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Ring& last = rings.back();
    bool ends = last.size() > kLeastRing && last.front() == last.back() && rows[i] != last.back();
    if (const auto blank = std::ranges::lower_bound(blanks, i);
        !ends && blank != blanks.end() && *blank == i && last.size() >= kLeastRing) {
      const auto block =
          std::span{rows}.first(blank + 1 == blanks.end() ? rows.size() : blank[1]).subspan(i);
      ends = block.size() >= kLeastRing &&
             std::ranges::all_of(block, [&](Point point) { return encloses(rings[0], point); });
      has_joined = has_joined || (!ends && block.size() >= kLeastRing);
    }
    if (ends && rows.size() - i >= kLeastRing) rings.emplace_back();
    rings.back().push_back(rows[i]);
  }
  if (has_joined) {
    drawing.warnings.emplace_back(
        "took the rows above and below a blank one as one list; to part them, add a column named "
        "polygon");
  }
  return rings;
}

/// Gathers the rows of each ring, wherever they stand.
class RingCollector {
 public:
  void add(Feature row, std::string name, bool follows_blank) {
    const bool is_labelled = row.label && row.label->purpose != Purpose::area;
    const auto [entry, is_new] = indices_.try_emplace(
        {std::move(name), is_labelled ? row.label->purpose : Purpose::area}, lists_.size());
    if (is_new) {
      lists_.emplace_back().first = std::move(row);
      return;
    }
    auto& [list, blanks] = lists_[entry->second];
    if (follows_blank) blanks.push_back(list.rings[0].size());
    list.rings[0].push_back(row.rings[0][0]);
    list.half_width_m = std::max(list.half_width_m, row.half_width_m);
    list.heights_m.push_back(row.heights_m[0]);
    if (list.height_doubt.empty()) list.height_doubt = row.height_doubt;
  }

  void move_to(Drawing& drawing) {
    for (auto& [list, blanks] : lists_) {
      auto height = list.heights_m.begin();
      for (Ring& ring : parted(list.rings[0], blanks, drawing)) {
        Feature& part = drawing.features.emplace_back(list);
        part.heights_m.assign(height, height + std::ssize(ring));
        height += std::ssize(ring);
        part.rings = {std::move(ring)};
      }
    }
  }

 private:
  std::map<std::pair<std::string, Purpose>, std::size_t> indices_;
  std::vector<std::pair<Feature, std::vector<std::size_t>>> lists_;
};

Labels labels_of(const Table& table, const Row& row, const std::vector<std::size_t>& rings) {
  Labels labels;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const Column& column = table.columns()[i];
    if (table.locator().uses(i)) continue;
    const bool is_name =
        (column.field == Field::name && column.rank == 0) || std::ranges::count(rings, i) > 0;
    if (is_name) {
      labels.add_name(row.cells[i]);
    } else {
      labels.add_property(column.header, row.cells[i]);
    }
  }
  return labels;
}

}  // namespace

Drawing shapes_in(Table& table) {
  Drawing drawing = table.blank_drawing();
  std::vector<Vertex> vertices = vertices_in(table, drawing);
  const std::vector<std::size_t> rings = ring_columns(table, vertices);
  const bool has_landmarks = rings.empty() && vertices.size() >= kLeastRing;
  RingCollector collector;
  for (const auto& [row, at] : vertices) {
    const Labels labels =
        naming(row.where(), [&, &row = row] { return labels_of(table, row, rings); });
    if (const std::optional<std::size_t> wkt = table.locator().wkt()) {
      Drawing shapes = naming(row.where(), [&, &row = row] { return read_wkt(row.cells[*wkt]); });
      if (!shapes.crs.empty()) drawing.crs = shapes.crs;
      if (shapes.features.empty())
        drawing.warnings.push_back(join("left out ", row.where(), ", which has no shape"));
      drawing.edges_are_straight_in_crs = true;
      for (Feature& shape : shapes.features)
        drawing.features.push_back(labels.feature(shape.shape, std::move(shape.rings)));
      continue;
    }
    Feature feature =
        naming(row.where(), [&, at = at] { return labels.feature(Feature::Shape::point, {{at}}); });
    if (feature.radius_m) {
      drawing.features.push_back(std::move(feature));
      continue;
    }
    if (rings.empty()) drawing.loose_rows.push_back(feature);
    feature.shape = Feature::Shape::vertex_list;
    if (has_landmarks) {
      // A corner may be named after the tree or the fence post that marks it.
      const bool is_landmark =
          feature.label && feature.label->strength != Label::Strength::statement &&
          (feature.label->strength == Label::Strength::hint ||
           (feature.label->purpose == Purpose::fence && feature.label->reason == "by its name"));
      if (is_landmark) feature.label.reset();
      feature.name.clear();
    }
    std::string name;
    for (const std::size_t column : rings) name += row.cells[column] + "\n";
    collector.add(std::move(feature), std::move(name), row.follows_blank);
  }
  collector.move_to(drawing);
  return drawing;
}

Drawing read_site_table(Lines& lines) {
  Table table{lines};
  if (!is_litchi(table)) return shapes_in(table);
  return {.courses = {{}}};
}

}  // namespace boustro::detail
