#include "gdal/height_cells.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/support/error.hpp"
#include "gdal/height_raster.hpp"

namespace boustro::detail {
namespace {

constexpr int kBlockCells = 64;
constexpr std::size_t kMostBlocks = 4096;
constexpr std::size_t kLargestPatch = 250'000;

/// A patch of one doubtful mark is a void if a step this high runs all round it,
constexpr double kPitM = 2;
/// or one this high runs along all of its edge that lies in the raster.
constexpr double kCliffM = 15;

}  // namespace

double HeightCells::height_m(int column, int row) {
  if (blocks_.size() > kMostBlocks) blocks_.clear();
  if (cell(column, row).is_in_doubt) settle_patch(column, row);
  return cell(column, row).height_m;
}

HeightCells::Cell& HeightCells::cell(int column, int row) {
  const int left = column / kBlockCells * kBlockCells;
  const int top = row / kBlockCells * kBlockCells;
  const int width = std::min(kBlockCells, columns() - left);
  std::vector<Cell>& block = blocks_[{left, top}];
  if (block.empty()) block = read_block(left, top, width, std::min(kBlockCells, rows() - top));
  const int index = (row - top) * width + column - left;
  return block[static_cast<std::size_t>(index)];
}

std::vector<HeightCells::Cell> HeightCells::read_block(int left, int top, int width,
                                                       int height) const {
  const GdalSession session;
  std::vector<double> values(static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
  std::vector<unsigned char> valid(values.size());
  if (band_.RasterIO(GF_Read, left * stride_, top * stride_, width * stride_, height * stride_,
                     values.data(), width, height, GDT_Float64, 0, 0) != CE_None ||
      band_.GetMaskBand()->RasterIO(GF_Read, left * stride_, top * stride_, width * stride_,
                                    height * stride_, valid.data(), width, height, GDT_Byte, 0,
                                    0) != CE_None) {
    throw InputError("the terrain raster (--terrain) is damaged or cut off; export it again");
  }
  const double scale = band_.GetScale();
  const double offset = band_.GetOffset();
  std::vector<Cell> cells;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double height_m = (values[i] * scale + offset) * unit_m_;
    const bool is_height = valid[i] != 0 && height_m > kLowestM && height_m < kHighestM &&
                           std::ranges::count(kSureMarks, values[i]) == 0;
    cells.push_back({is_height ? height_m : NAN,
                     is_height && std::ranges::count(kDoubtfulMarks, values[i]) > 0});
  }
  return cells;
}

void HeightCells::settle_patch(int column, int row) {
  const double level_m = cell(column, row).height_m;
  cell(column, row).is_in_doubt = false;
  std::vector<std::pair<int, int>> patch{{column, row}};
  double least_step_m = kInfinity;
  bool has_higher = false;
  bool has_lower = false;
  bool is_enclosed = true;
  std::size_t next = 0;
  for (; next < std::min(patch.size(), kLargestPatch); ++next) {
    const auto [x, y] = patch[next];
    for (const auto& [u, v] : {std::pair{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
      if (u < 0 || v < 0 || u >= columns() || v >= rows()) {
        is_enclosed = false;
      } else if (Cell& other = cell(u, v); other.height_m == level_m) {
        if (std::exchange(other.is_in_doubt, false)) patch.emplace_back(u, v);
      } else if (!std::isnan(other.height_m)) {
        least_step_m = std::min(least_step_m, std::abs(other.height_m - level_m));
        (other.height_m > level_m ? has_higher : has_lower) = true;
      }
    }
  }
  // On a steep slope every cell is a step from the next, so a void must be a pit or a peak.
  const bool is_walled = least_step_m >= (is_enclosed && next == patch.size() ? kPitM : kCliffM);
  if (has_higher == has_lower || !is_walled) return;
  for (const auto& [x, y] : patch) cell(x, y).height_m = NAN;
}

}  // namespace boustro::detail
