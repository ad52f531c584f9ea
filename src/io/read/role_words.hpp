#pragma once

#include <string_view>

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// What a name says that its shape is for, if anything. The label's reason is left to the caller.
std::optional<Label> label_in(std::string_view name);

/// The same for a name that covers many shapes. "Field with obstacles" says nothing of any one.
std::optional<Label> label_in_title(std::string_view title);

/// Whether a pin of this name marks where to take off, rather than a corner.
bool names_a_pad(std::string_view name);

/// For OpenStreetMap's tags of things that stand in the way, like power=line. Only ever a hint.
std::optional<Label> label_in_map_tag(std::string_view key, std::string_view value);

}  // namespace boustro::detail
