// The entry point for libFuzzer. scripts/fuzz runs it.
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("BOUSTRO_FUZZ_TARGET");
  const std::string fault = boustro::test::run_fuzz_target(
      target != nullptr ? target : "planner", {reinterpret_cast<const char*>(data), size});
  if (fault.empty()) return 0;
  std::cerr << fault << '\n';
  std::abort();
}
