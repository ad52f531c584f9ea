#pragma once

#include <string_view>

#include "boustro/detail/drawing.hpp"
#include "site/repair.hpp"

namespace boustro::detail {

/// What a file says about a shape, besides its coordinates.
class Labels {
 public:
  /// Takes note of `role`, `radius` and `name`, in any case. Throws InputError for a bad value.
  void add_property(std::string_view key, std::string_view value);
  /// The name of the shape, or of a folder or layer that holds it.
  void add_name(std::string_view name);

  [[nodiscard]] Feature feature(Feature::Shape shape, std::vector<Ring> rings) const;

 private:
  Feature blank_;
};

/// Throws InputError past the limit of nesting.
void check_depth(int depth);

}  // namespace boustro::detail
