#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// The faces into which rings cut the plane, in exact arithmetic. Every Boolean operation is a
/// choice among them, so its result is rounded once. The rings may cross, touch and overlap.
class Overlay {
 public:
  /// How often each ring, by index, winds round a face. Rings that do not are absent.
  using Windings = std::map<std::size_t, int>;

  /// Throws InputError if the edges cross more often than the limit.
  explicit Overlay(const std::vector<Ring>& drawn);
  ~Overlay();
  Overlay(const Overlay&) = delete;
  Overlay& operator=(const Overlay&) = delete;

  /// The chosen faces as clean polygons of simple rings, in an order that depends on shape alone.
  [[nodiscard]] Region select(const std::function<bool(const Windings&)>& is_chosen) const;

  /// For each ring that crosses or touches itself, one place where it does.
  [[nodiscard]] std::map<std::size_t, Point> self_crossings() const;

 private:
  struct Faces;
  std::unique_ptr<Faces> faces_;
};

/// Preconditions for these: each polygon has its inside on the left.
Region intersection(const Region& a, const Region& b);
Region difference(const Region& whole, const std::vector<Polygon>& taken);

}  // namespace boustro::detail
