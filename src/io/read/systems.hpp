#pragma once

#include <concepts>

#include "boustro/io/read.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {

/// Runs `work`, and puts the file's name before any InputError from it.
template <std::invocable Work>
auto naming(const std::filesystem::path& file, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(file.string() + ": " + error.what());
  }
}

/// The drawing's own system, else the user's, else that which its format implies. Nothing for
/// plain metres.
std::optional<io::Projection> system_of(const Drawing& drawing, const io::ReadOptions& options);

/// Whether the drawing is so small and so near the origin that metres are hard to believe.
bool looks_like_degrees(const Drawing& drawing);

/// A plane in the middle of the drawing.
io::LocalPlane plane_under(const Drawing& drawing, const io::Projection& system);

/// Converts all of the drawing to the planning plane. Throws InputError if nothing relates the two.
void move_to_plane(Drawing& drawing, const std::optional<io::Projection>& system,
                   const io::Georeference& georeference);

}  // namespace boustro::detail
