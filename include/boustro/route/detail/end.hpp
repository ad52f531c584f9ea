#pragma once

#include <compare>
#include <cstddef>

namespace boustro::detail {

/// One of the two ends of an item that a tour may pass either way. Its index is the node of a
/// TwoWayInstance that enters the item there.
struct End {
  std::size_t index = 0;

  static End first_of(std::size_t item) { return {2 * item}; }
  static End last_of(std::size_t item) { return {2 * item + 1}; }

  [[nodiscard]] std::size_t item() const { return index / 2; }
  [[nodiscard]] bool is_last() const { return index % 2 == 1; }
  [[nodiscard]] End opposite() const { return {index ^ 1U}; }
  /// The same end of another item.
  [[nodiscard]] End of(std::size_t other) const {
    return is_last() ? last_of(other) : first_of(other);
  }

  friend auto operator<=>(End, End) = default;
};

}  // namespace boustro::detail
