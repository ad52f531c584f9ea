#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

/// docs/map.md states these.
namespace boustro::serve::limits {

inline constexpr std::size_t kHeadBytes = 16 << 10;
inline constexpr std::size_t kBodyBytes = 16 << 20;
inline constexpr std::uint64_t kUploadBytes = std::uint64_t{4} << 30;
/// An upload must leave this much of the disk free.
inline constexpr std::uint64_t kSpareDiskBytes = std::uint64_t{256} << 20;
/// For the whole head of a request, and for each silence after it.
inline constexpr std::chrono::seconds kPatience{5};
inline constexpr std::chrono::seconds kTileTime{30};
inline constexpr std::size_t kConnections = 32;
inline constexpr std::size_t kJobs = 3;
inline constexpr std::size_t kKeptPlans = 8;

}  // namespace boustro::serve::limits
