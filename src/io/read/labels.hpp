#pragma once

#include <string_view>

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// What a file says about a shape, besides its coordinates.
class Labels {
 public:
  /// Takes note of a role, a name, a kind, a size, a height or a unit. Throws InputError for a bad
  /// value.
  void add_property(std::string_view key, std::string_view value);
  /// The shape's own.
  void add_name(std::string_view name);
  /// Why a height that the file gives is none above the ground.
  void doubt_height(std::string reason) { height_doubt_ = std::move(reason); }
  /// The name of a folder, a layer or the like that holds the shape.
  void add_container(std::string_view kind, std::string_view name);

  [[nodiscard]] Feature feature(Feature::Shape shape, std::vector<Ring> rings) const;

 private:
  /// As written, since its unit may come in a later property.
  struct Size {
    std::string text;
    std::optional<double> unit_m;
  };

  void offer(std::optional<Label> label, std::string reason);
  bool add_size(std::string_view key, std::string_view value);
  bool add_height(std::string_view key, std::string_view value);
  void settle_height(Feature& feature) const;
  [[nodiscard]] std::optional<double> metres(const std::optional<Size>& size) const;

  std::optional<Label> label_;
  std::string name_;
  std::optional<Size> radius_;
  std::optional<Size> width_;
  std::string unit_;
  std::vector<Size> heights_;
  std::string height_unit_;
  std::string height_doubt_;
};

/// Each throws InputError past its limit.
void check_depth(int depth);
void check_file_vertices(std::size_t vertices);

}  // namespace boustro::detail
