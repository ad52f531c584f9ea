#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <initializer_list>

#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

/// A list of points that needs no allocation while it is short. Boost 1.74's small_vector would
/// do, but it trips GCC 12's overread warning.
class FewPoints {
 public:
  FewPoints() { points_ = few_.data(); }
  FewPoints(std::initializer_list<Point> points) : FewPoints() {
    for (const Point point : points) push_back(point);
  }
  FewPoints(const FewPoints& other) : FewPoints() { *this = other; }
  FewPoints& operator=(const FewPoints& other) {
    if (this == &other) return *this;
    reserve(other.size_);
    size_ = other.size_;
    // One copy of a fixed size is quicker than a loop whose end is hard to predict.
    std::memcpy(points_, other.points_, sizeof few_);
    for (std::size_t i = kFew; i < size_; ++i) points_[i] = other.points_[i];
    return *this;
  }
  ~FewPoints() {
    if (capacity_ > kFew) delete[] points_;
  }

  void reserve(std::size_t count) {
    if (count > capacity_) grow(count);
  }

  void push_back(Point point) {
    reserve(size_ + 1);
    points_[size_++] = point;
  }

  /// The same if `is_wanted`, with no branch.
  void push_back_if(bool is_wanted, Point point) {
    assert(size_ < capacity_);
    points_[size_] = point;
    size_ += static_cast<std::uint32_t>(is_wanted);
  }

  void erase(std::size_t index) {
    std::copy(begin() + index + 1, end(), begin() + index);
    --size_;
  }

  void clear() { size_ = 0; }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Point* begin() { return points_; }
  [[nodiscard]] const Point* begin() const { return points_; }
  [[nodiscard]] Point* end() { return points_ + size_; }
  [[nodiscard]] const Point* end() const { return points_ + size_; }
  [[nodiscard]] Point front() const { return points_[0]; }
  [[nodiscard]] Point back() const { return points_[size_ - 1]; }
  Point& operator[](std::size_t index) { return points_[index]; }
  Point operator[](std::size_t index) const { return points_[index]; }

 private:
  static constexpr std::size_t kFew = 9;

  [[gnu::noinline]] void grow(std::size_t count) {
    auto* more = new Point[2 * count];
    std::copy(begin(), end(), more);
    if (capacity_ > kFew) delete[] points_;
    points_ = more;
    capacity_ = static_cast<std::uint32_t>(2 * count);
  }

  union {  // So that it is not filled with zeros.
    std::array<Point, kFew> few_;
  };
  Point* points_;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = kFew;
};

/// The parts of a convex ring on the left and on the right of a line: left_part() twice over, in
/// one pass with no branch, as this is the search's hottest loop.
inline void split(const FewPoints& ring, Point origin, Point direction, FewPoints& left,
                  FewPoints& right) {
  left.clear();
  right.clear();
  if (ring.empty()) return;
  Point last = ring.back();
  double last_side = cross(direction, last - origin);
  for (const Point vertex : ring) {
    left.reserve(left.size() + 2);
    right.reserve(right.size() + 2);
    const double side = cross(direction, vertex - origin);
    const bool is_crossed = side * last_side < 0;
    const Point crossing = lerp(last, vertex, last_side / (last_side - side));
    left.push_back_if(is_crossed, crossing);
    right.push_back_if(is_crossed, crossing);
    left.push_back_if(side >= 0, vertex);
    right.push_back_if(side <= 0, vertex);
    last = vertex;
    last_side = side;
  }
}

}  // namespace boustro::detail
