#include "scatter_plot.hpp"

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/write/picture.hpp"

namespace boustro::bench {
namespace {

using namespace detail;

constexpr Point kCorner{70, 290};  // Of the axes, in pixels.
constexpr Point kSize{630, 250};

double tick_step(double range) {
  const double power = std::pow(10, std::floor(std::log10(std::max(range, 1.0) / 4)));
  if (range > 20 * power) return 5 * power;
  return range > 8 * power ? 2 * power : power;
}

}  // namespace

std::string scatter_plot(const std::vector<Series>& all, const std::string& y_label,
                         bool is_logarithmic) {
  const auto scaled = [&](Point point) {
    return Point{point.x, is_logarithmic ? std::log10(point.y) : point.y};
  };
  Box data;
  for (const Series& series : all) {
    for (const Point point : series.points) data.add(scaled(point));
  }
  const Point step{tick_step(data.size().x), is_logarithmic ? 1 : tick_step(data.size().y)};
  const Point low{std::floor(data.low.x / step.x) * step.x,
                  std::floor(data.low.y / step.y) * step.y};
  const int columns = static_cast<int>((data.high.x - low.x) / step.x) + 1;
  const int rows = static_cast<int>((data.high.y - low.y) / step.y) + 1;
  const auto x_px = [&](double x) {
    return fixed(kCorner.x + kSize.x * (x - low.x) / step.x / columns, 1);
  };
  const auto y_px = [&](double y) {
    return fixed(kCorner.y - kSize.y * (y - low.y) / step.y / rows, 1);
  };

  std::string svg = join(
      "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='335' font-family='sans-serif' "
      "font-size='12' "
      "text-anchor='middle'>\n<rect width='100%' height='100%' fill='#fff'/>\n<text x='385' "
      "y='326'>hole vertices</text>\n"
      "<text transform='translate(16 165) rotate(-90)'>",
      y_label, "</text>\n");
  for (int column = 0; column <= columns; ++column) {
    const double x = low.x + column * step.x;
    svg += join("<text x='", x_px(x), "' y='307'>", x, "</text>\n");
  }
  for (int row = 0; row <= rows; ++row) {
    const double y = low.y + row * step.y;
    svg += join("<path stroke='#ddd' d='M", kCorner.x, " ", y_px(y), "h", kSize.x,
                "'/><text text-anchor='end' x='62' dy='4' y='", y_px(y), "'>",
                is_logarithmic ? std::pow(10, y) : y, "</text>\n");
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    svg += join("<text x='", 130 + 125 * i, "' y='22' fill='", sortie_colour(i), "'>● ",
                all[i].name, "</text>\n<path stroke='", sortie_colour(i),
                "' stroke-width='4' stroke-linecap='round' opacity='.7' d='");
    for (const Point point : all[i].points)
      svg += join("M", x_px(point.x), " ", y_px(scaled(point).y), "h0");
    svg += "'/>\n";
  }
  return svg + "</svg>\n";
}

}  // namespace boustro::bench
