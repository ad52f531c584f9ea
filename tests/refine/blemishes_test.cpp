#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

/// Reversals, short legs and crossings, on four maps.
std::array<int, 3> blemishes_of(const Vehicle& vehicle) {
  using detail::cross;
  std::array<int, 3> counts{};
  for (const std::size_t buildings : {5U, 7U, 9U, 12U}) {
    const std::vector<Segment> legs = detail::legs_of(
        plan_with(bench::generate_map(buildings, buildings), {.sweep_distance = 3}, vehicle, {})
            .paths());
    const auto straddles = [](const Segment& one, const Segment& other) {
      const double from_m = cross(detail::direction_of(other), one.from - other.from);
      const double to_m = cross(detail::direction_of(other), one.to - other.from);
      return std::min(from_m, to_m) < -0.3 && std::max(from_m, to_m) > 0.3;
    };
    for (std::size_t i = 1; i < legs.size(); ++i) {
      counts[0] +=
          detail::dot(detail::direction_of(legs[i - 1]), detail::direction_of(legs[i])) < -0.71 ? 1
                                                                                                : 0;
      counts[1] += detail::length(legs[i]) < 1 ? 1 : 0;
      for (std::size_t k = 0; k < i; ++k)
        counts[2] += straddles(legs[i], legs[k]) && straddles(legs[k], legs[i]) ? 1 : 0;
    }
  }
  return counts;
}

TEST(Blemishes, TheDefaultHasFewerOfEachThanTheSameCostWithoutFines) {
  const std::array<int, 3> fined = blemishes_of({});
  const std::array<int, 3> free = blemishes_of({.cost = RampCostModel{}});
  for (std::size_t kind = 0; kind < fined.size(); ++kind)
    EXPECT_LT(fined.at(kind), 0.8 * free.at(kind)) << kind;
}

TEST(Blemishes, TidyingDoesNotDependOnTheThreads) {
  for (const Turns turns : {Turns::stop, Turns::smooth}) {
    const PlainSite site{{box(0, 0, 45, 40)}, {box(10, 10, 17, 15), box(27, 22, 33, 31)}};
    const auto paths = [&](unsigned threads) {
      return plan_with(site, {.sweep_distance = 3, .threads = threads, .turns = turns}).paths();
    };
    EXPECT_EQ(paths(1), paths(4));
  }
}

}  // namespace
}  // namespace boustro::test
