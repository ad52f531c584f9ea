#pragma once

#include <cstddef>
#include <functional>

namespace boustro::detail {

/// The threads to use when `asked` for that many; 0 asks for one per core.
unsigned thread_count(unsigned asked);

/// Calls `task(0)` to `task(count - 1)` in any order. Rethrows the exception of the lowest index.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& task);

}  // namespace boustro::detail
