#include "boustro/review.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

/// Ground east of a line is shut from some time on.
struct Curfew {
  double east_m;
  double from_s;

  void check(const TimedFlights& flights, Certificate& certificate) const {
    for (std::size_t i = 0; i < flights.sorties.size(); ++i) {
      const Track track = flights.track(flights.sorties[i]);
      for (int second = 0; from_s + second < track.duration_s(); ++second) {
        if (track.at(from_s + second).position.x <= east_m) continue;
        certificate.breaches.push_back({i, "breaks the curfew"});
        break;
      }
    }
  }
};

TEST(OwnCheck, APlanThatBreaksItIsWithheld) {
  const auto verdict = [](double from_s) {
    return error_of<NoPlanError>([&] {
      return plan_with({{box(0, 0, 30, 18)}}, kFast, {.checks = {Curfew{20, from_s}}});
    });
  };
  EXPECT_EQ(verdict(0), "the plan was withheld, as sortie 1 breaks the curfew");
  EXPECT_EQ(verdict(1000), "no error");
}

TEST(OwnCheck, ALogIsJudgedByItsOwnClock) {
  const FreeSpace free_space{{{box(0, 0, 30, 2)}}, 0, 3};
  const auto passes = [&](double seconds) {
    const Sortie log{{{.x = 30, .y = 1, .stop = false, .time_s = 500},
                      {.x = 0, .y = 1, .stop = false, .time_s = 500 + seconds}}};
    return review(free_space, {log}, kFast, {.checks = {Curfew{20, 10}}}).passes;
  };
  EXPECT_TRUE(passes(29));
  EXPECT_FALSE(passes(31));
}

}  // namespace
}  // namespace boustro::test
