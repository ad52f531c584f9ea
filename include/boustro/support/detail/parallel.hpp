#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace boustro::detail {

/// The threads to use when `asked` for that many; 0 asks for one per core.
inline unsigned thread_count(unsigned asked) {
  return asked > 0 ? asked : std::max(1U, std::thread::hardware_concurrency());
}

/// Calls `task(0)` to `task(count - 1)` in any order. Rethrows the exception of the lowest index.
inline void parallel_for(std::size_t count, unsigned threads,
                         const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next{0};
  std::mutex failure_mutex;
  std::size_t failed_index = count;
  std::exception_ptr failure;
  const auto work = [&] {
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        task(index);
      } catch (...) {
        const std::scoped_lock lock{failure_mutex};
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
        next = count;
      }
    }
  };
  {
    const std::size_t workers = std::min<std::size_t>(thread_count(threads), count);
    std::vector<std::jthread> helpers;
    try {
      while (helpers.size() + 1 < workers) helpers.emplace_back(work);
    } catch (const std::system_error&) {
      // The system has no more threads to give. Fewer do the same work.
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace boustro::detail
