#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>
#include <vector>

#include "boustro/geometry/point.hpp"

namespace boustro::detail {

/// A list of points that needs no allocation while it is short. Boost 1.74's small_vector would
/// do, but it trips GCC 12's overread warning.
class FewPoints {
 public:
  FewPoints() = default;
  FewPoints(std::initializer_list<Point> points) {
    for (const Point point : points) push_back(point);
  }

  void push_back(Point point) {
    if (size_ < kFew) {
      few_[size_++] = point;
      return;
    }
    if (size_ == kFew) many_.assign(few_.begin(), few_.end());
    many_.push_back(point);
    ++size_;
  }

  void erase(std::size_t index) {
    std::copy(begin() + index + 1, end(), begin() + index);
    if (size_ > kFew) many_.pop_back();
    if (--size_ == kFew) std::ranges::copy(many_, few_.begin());
  }

  void clear() { size_ = 0; }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Point* begin() { return size_ <= kFew ? few_.data() : many_.data(); }
  [[nodiscard]] const Point* begin() const { return size_ <= kFew ? few_.data() : many_.data(); }
  [[nodiscard]] Point* end() { return begin() + size_; }
  [[nodiscard]] const Point* end() const { return begin() + size_; }
  [[nodiscard]] Point front() const { return *begin(); }
  [[nodiscard]] Point back() const { return begin()[size_ - 1]; }
  Point& operator[](std::size_t index) { return begin()[index]; }
  Point operator[](std::size_t index) const { return begin()[index]; }

 private:
  static constexpr std::size_t kFew = 7;

  std::array<Point, kFew> few_;
  std::vector<Point> many_;
  std::size_t size_ = 0;
};

}  // namespace boustro::detail
