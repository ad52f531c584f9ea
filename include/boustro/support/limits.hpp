#pragma once

#include <cstddef>

/// Input past these limits is refused with an InputError that names the limit.
namespace boustro::limits {

/// Of a file that is read whole. Logs are streamed, and may be of any size.
inline constexpr std::size_t kFileBytes = std::size_t{128} << 20U;
inline constexpr std::size_t kUnpackedBytes = std::size_t{128} << 20U;
/// Of one file, which may hold the no-fly zones of a whole country.
inline constexpr std::size_t kFileVertices = 3'000'000;
/// Of one log: a day at 200 Hz.
inline constexpr std::size_t kLogFixes = 20'000'000;
inline constexpr int kNestingDepth = 64;
inline constexpr std::size_t kVertices = 100'000;
inline constexpr std::size_t kEdgeCrossings = 200'000;
/// The rings that lie round a face of their overlay, summed over all faces.
inline constexpr std::size_t kOverlaps = 2'000'000;
inline constexpr double kExtentM = 200'000.0;
inline constexpr double kCoordinateM = 5e7;
inline constexpr std::size_t kLanes = 50'000;
inline constexpr std::size_t kAircraft = 32;
inline constexpr double kLeastSweepDistanceM = 0.05;
/// Whole cells are routed on a dense cost matrix, which grows with the square of this.
inline constexpr std::size_t kSweepPatterns = 8'000;
/// And with the square of the vertices of free space.
inline constexpr std::size_t kMatrixVertices = 5'000;

}  // namespace boustro::limits
