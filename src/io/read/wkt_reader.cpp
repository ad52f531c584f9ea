#include <algorithm>
#include <utility>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/read/labels.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

class WktParser {
 public:
  explicit WktParser(std::string_view text) : text_(text) {}

  Drawing parse() {
    while (!peek().empty()) {
      if (lower_case(peek()).starts_with("srid=")) {
        drawing_.crs = join("EPSG:", take().substr(5));
      } else if (!accept(";") && !accept(",")) {
        geometry(0);
      }
    }
    return std::move(drawing_);
  }

 private:
  std::string_view peek() {
    while ((at_ = std::min(text_.find_first_not_of(" \t\n\"", at_), text_.size())) < text_.size() &&
           text_[at_] == '#') {
      at_ = text_.find('\n', at_);
    }
    const std::size_t end = text_.find_first_of(" \t\n\"(),;", at_);
    return text_.substr(at_, end == at_ ? 1 : end - at_);
  }

  std::string_view take() {
    const std::string_view token = peek();
    at_ += token.size();
    return token;
  }

  bool accept(std::string_view token) {
    if (peek().size() != token.size() || lower_case(peek()) != token) return false;
    take();
    return true;
  }

  [[noreturn]] void fail(std::string_view expected) {
    const std::string_view found = peek();
    const auto line = 1 + std::ranges::count(text_.substr(0, at_), '\n');
    throw InputError(join("line ", line, ": expected ", expected, " but ",
                          found.empty() ? "the file is cut off" : "found " + excerpt(found),
                          "; WKT looks like POLYGON ((0 0, 50 0, 50 30, 0 0))"));
  }

  template <std::invocable Item>
  void list(Item item) {
    if (accept("empty")) return;
    if (!accept("(")) fail("\"(\"");
    do {
      item();
    } while (accept(","));
    if (!accept(")")) fail("\",\" or \")\"");
  }

  Point position() {
    const auto number = [&] {
      const std::optional<double> value = to_number(peek());
      if (!value) fail("a number");
      take();
      return *value;
    };
    const Point point{number(), number()};
    int count = 2;
    for (; count < 4 && to_number(peek()); ++count) take();
    // A lost comma, or a decimal comma, would otherwise pass for a height.
    if (std::exchange(dimensions_, count) != count && has_position_)
      fail("as many numbers as in the other positions");
    has_position_ = true;
    check_file_vertices(++vertices_);
    return point;
  }

  Ring ring() {
    Ring points;
    list([&] { points.push_back(position()); });
    return points;
  }

  void shape(std::string_view type) {
    if (accept("empty")) {
      if (drawing_.warnings.empty()) drawing_.warnings.emplace_back("left out an empty shape");
    } else if (type == "polygon") {
      std::vector<Ring> rings;
      list([&] { rings.push_back(ring()); });
      drawing_.features.push_back(Labels{}.feature(Feature::Shape::polygon, std::move(rings)));
    } else if (type == "point") {
      drawing_.features.push_back(
          {Feature::Shape::point, {peek() == "(" ? ring() : Ring{position()}}});
    } else {
      drawing_.features.push_back({Feature::Shape::line, {ring()}});
    }
  }

  void geometry(int depth) {
    check_depth(depth);
    std::string type = lower_case(peek());
    while (type.ends_with('z') || type.ends_with('m')) type.pop_back();
    const bool is_multi = type.starts_with("multi");
    if (is_multi) type.erase(0, 5);
    if (type != "polygon" && type != "linestring" && type != "point" &&
        type != "geometrycollection") {
      fail("POLYGON, LINESTRING, POINT, one of their MULTI forms or GEOMETRYCOLLECTION");
    }
    take();
    if (!accept("z") && !accept("m")) accept("zm");
    has_position_ = false;
    if (type == "geometrycollection") {
      list([&] { geometry(depth + 1); });
    } else if (is_multi) {
      list([&] { shape(type); });
    } else {
      shape(type);
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t vertices_ = 0;
  int dimensions_ = 0;
  bool has_position_ = false;
  Drawing drawing_{.edges_are_straight_in_crs = true};
};

}  // namespace

Drawing read_wkt(std::string_view text) { return WktParser{text}.parse(); }

}  // namespace boustro::detail
