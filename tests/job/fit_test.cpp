#include "boustro/job/fit.hpp"

#include "support/jobs.hpp"
#include "support/log_files.hpp"

namespace boustro::test {
namespace {

/// An aircraft of 400 W, with 8 W more for each m/s and 50 W for each m/s of climb.
class Fitting : public Scratch {
 protected:
  /// It speeds up to fly east, and climbs for 20 s on the way.
  static std::vector<LoggedFix> flight_at(double speed_m_s) {
    std::vector<LoggedFix> fixes;
    double east_m = 0;
    for (int time_s = 0; time_s < 120; ++time_s) {
      const double now_m_s = std::clamp(time_s - 10.0, 0.01, speed_m_s);
      const io::LonLat place = io::LocalPlane{{8, 47}}.to_lon_lat({east_m += now_m_s, 0});
      fixes.push_back({.time_s = 100.0 + time_s,
                       .lon = place.lon,
                       .lat = place.lat,
                       .height_m = static_cast<float>(3 + std::clamp(time_s - 50, 0, 20)),
                       .amps = static_cast<float>(
                           (400 + 8 * now_m_s + (time_s > 50 && time_s <= 70 ? 50 : 0)) / 20)});
    }
    return fixes;
  }
  static std::string table_of(const std::vector<LoggedFix>& fixes, const char* header, double volts,
                              double per_amp) {
    std::string text = join("time,lat,lon,alt,", header, "\n");
    for (const LoggedFix& fix : fixes) {
      text += join(fix.time_s, ",", detail::fixed(fix.lat, 8), ",", detail::fixed(fix.lon, 8), ",",
                   fix.height_m, ",", volts > 0 ? join(volts, ",") : "", fix.amps * per_amp, "\n");
    }
    return text;
  }
  job::Fitted fitted(const std::vector<double>& speeds_m_s, const char* suffix,
                     const std::function<std::string(const std::vector<LoggedFix>&)>& write) {
    job::FitSettings settings{.output = folder / "quad.json"};
    for (const double speed_m_s : speeds_m_s)
      settings.logs.push_back(put(join(settings.logs.size(), suffix), write(flight_at(speed_m_s))));
    return job::fit(settings);
  }
  void expect_the_aircraft(const job::Fitted& found) {
    const Power power = io::find_aircraft((folder / "quad.json").string()).power.value();
    EXPECT_NEAR(power.level_w(4), 432, 3);
    EXPECT_NEAR(power.level_w(12), 496, 3);
    EXPECT_NEAR(power.climb_w_per_m_s, 50, 8);
    EXPECT_LT(found.fit.worst_error.value(), 0.01);
  }
  const std::vector<double> varied{3, 5, 8, 12, 12.2};
};

TEST_F(Fitting, EveryKindOfLogGivesTheAircraft) {
  expect_the_aircraft(fitted(varied, ".BIN", dataflash_of));
  expect_the_aircraft(fitted(varied, ".tlog", tlog_of));
  expect_the_aircraft(fitted(varied, ".ulg", ulog_of));
  for (const auto& columns : {std::tuple{"watts", 0.0, 20.0},
                              {"Power (kW)", 0, 0.02},
                              {"voltage(v),current(A)", 20, 1},
                              {"Battery Voltage [mV],Battery Current [mA]", 2e4, -1e3},
                              {"Volt,Curr", 20, 1}}) {
    SCOPED_TRACE(std::get<0>(columns));
    expect_the_aircraft(fitted(varied, ".csv", [&](const auto& fixes) {
      return std::apply([&](auto... parts) { return table_of(fixes, parts...); }, columns);
    }));
  }
}

TEST_F(Fitting, FewOrAlikeFlightsGiveASimplerModelAndSaySo) {
  const PowerFit one = fitted({8, 8, 8}, ".BIN", dataflash_of).fit;
  EXPECT_EQ(one.power.level.size(), 1U);
  EXPECT_FALSE(one.mean_error);
  EXPECT_THAT(one.warnings,
              AllOf(Contains(HasSubstr("given before")), Contains(HasSubstr("one constant"))));
  const PowerFit alike = fitted({8, 8.1, 8.2, 8.3}, ".BIN", dataflash_of).fit;
  ASSERT_EQ(alike.power.level.size(), 1U);
  EXPECT_NEAR(alike.power.level[0].watts, 462, 10);
  EXPECT_THAT(alike.warnings, Contains(HasSubstr("too alike")));
}

TEST_F(Fitting, ALogWithNoPowerOrAnAbsurdOneIsRefusedAndNothingIsWritten) {
  const auto error_with = [&](const char* header, double volts, double per_amp) {
    return error_of([&] {
      return fitted({8}, ".csv",
                    [&](const auto& fixes) { return table_of(fixes, header, volts, per_amp); });
    });
  };
  EXPECT_THAT(error_with("Power (%)", 0, 1),
              AllOf(HasSubstr("0.csv"), HasSubstr("column of watts")));
  EXPECT_THAT(error_with("voltage,current", 2e4, 1e3), HasSubstr("current (mA)"));
  EXPECT_THAT(names(), Not(Contains("quad.json")));
}

}  // namespace
}  // namespace boustro::test
