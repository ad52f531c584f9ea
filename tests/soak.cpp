// soak COUNT [FIRST_SEED]: plans that many seeded grid sites, and lists the faults.
#include <atomic>
#include <iostream>

#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/detail/random.hpp"
#include "boustro/support/detail/text.hpp"
#include "support/grid_case.hpp"

int main(int argc, char** argv) {
  using namespace boustro;
  const std::size_t count = argc > 1 ? std::stoul(argv[1]) : 20'000;
  const std::size_t first = argc > 2 ? std::stoul(argv[2]) : 0;
  std::atomic<std::size_t> faults{0};
  std::atomic<std::size_t> refusals{0};
  detail::parallel_for(count, 0, [&](std::size_t index) {
    detail::Random random{first + index};
    std::string fault;
    try {
      fault = test::plan_grid_case([&](int below) {
        return static_cast<int>(random.below(static_cast<std::size_t>(below)));
      });
    } catch (const Error& error) {
      if (test::is_excused(error, test::kUnflyableSites))
        ++refusals;
      else
        fault = error.what();
    }
    if (fault.empty()) return;
    ++faults;
    std::cerr << detail::join("seed ", first + index, ": ", fault, "\n");
  });
  std::cout << count << " sites, " << refusals << " refused, " << faults << " faults\n";
  return faults == 0 && 4 * refusals <= std::max<std::size_t>(count, 40) ? 0 : 1;
}
