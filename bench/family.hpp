#pragma once

#include <benchmark/benchmark.h>

namespace boustro::bench {

/// A benchmark with all its arguments. Google Benchmark has renamed the class.
using Family = std::remove_pointer_t<decltype(benchmark::RegisterBenchmark(
    "", std::declval<void (*)(benchmark::State&)>()))>;

}  // namespace boustro::bench
