#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// The drawing's own system, else the user's, else that which its format implies. Nothing for
/// plain metres.
std::optional<io::Projection> system_of(const Drawing& drawing, const io::ReadOptions& options);

/// Whether the drawing is so small and so near the origin that metres are hard to believe.
bool looks_like_degrees(const Drawing& drawing);

/// Brings the drawing to the unit of its system.
void apply_unit(Drawing& drawing, const std::optional<io::Projection>& system);

/// For a site that is drawn first in this drawing. Throws InputError if its system is in doubt.
io::Georeference georeference_of(Drawing& drawing, const std::optional<io::Projection>& system,
                                 const io::ReadOptions& options);

/// Converts all of the drawing to the planning plane. Throws InputError if nothing relates the two.
void move_to_plane(Drawing& drawing, const std::optional<io::Projection>& system,
                   const io::Georeference& georeference);

}  // namespace boustro::detail
