#include "boustro/geometry/detail/rings.hpp"
#include "boustro/review.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/zip_archive.hpp"
#include "support/log_files.hpp"
#include "support/reading.hpp"

namespace boustro::test {
namespace {

using detail::fixed;
using detail::join;
using testing::DoubleNear;
using testing::ElementsAre;

/// Eastward along this latitude, a step of 0.00003 degrees is 3.34 m.
constexpr double kLatitude = 0.0005;
constexpr double kStepDeg = 3e-5;
constexpr double kStepM = 3.3396;

class Flights : public Scratch {
 protected:
  io::Flights read(const std::string& name, const std::string& content) {
    return io::read_flights(put(name, content), where);
  }
  /// The length of each stretch, in steps.
  std::vector<long> steps(const std::string& name, const std::string& content) {
    std::vector<long> counts;
    for (const Sortie& sortie : read(name, content).sorties)
      counts.push_back(std::lround(detail::length_of(sortie.path()) / kStepM));
    return counts;
  }
  double seconds(const std::string& name, const std::string& content) {
    return review(space, read(name, content).sorties, kFast).plan.summary.path_time_s;
  }
  std::string refusal(const std::string& name, const std::string& content) {
    return error_of([&] { return read(name, content); });
  }
  /// A header, and a row for each step from 0 to 40.
  static std::string table(const std::string& header,
                           const std::function<std::string(int, const std::string&)>& row) {
    std::string text = header + "\n";
    for (int i = 0; i <= 40; ++i) text += row(i, fixed(8 + i * kStepDeg, 7)) + "\n";
    return text;
  }

  io::Georeference where{io::LocalPlane{{8, 0}}};
  FreeSpace space{{{box(0, 0, 150, 100)}, {box(30, 50, 60, 60)}}, 0, 3};
};

/// Carried for 5 steps, and flown for 40, with no fix between steps 15 and 25 of those.
std::vector<LoggedFix> carried_and_flown() {
  std::vector<LoggedFix> fixes;
  for (int i = -5; i <= 45; ++i)
    fixes.push_back(
        {100.0 + i, 8 + i * kStepDeg, kLatitude, i >= 0 && i <= 40, i <= 15 || i >= 25});
  return fixes;
}

TEST_F(Flights, AnAutopilotsLogCountsWhileArmedAndWithAFix) {
  for (const auto& [name, write] :
       {std::pair{"a.BIN", &dataflash_of}, {"a.tlog", &tlog_of}, {"a.ulg", &ulog_of}}) {
    std::string log = write(carried_and_flown());
    EXPECT_THAT(steps(name, log), ElementsAre(15, 15)) << name;
    EXPECT_NEAR(seconds(name, log), 30, 1e-6) << name;
    EXPECT_THAT(read(name, log).warnings, Contains(HasSubstr("1 long dropout"))) << name;
    EXPECT_THAT(steps(name, log.substr(0, log.size() / 2)), ElementsAre(15)) << name;
    log.replace(log.size() / 3, 40, 40, '\xFF');
    EXPECT_THAT(steps(name, log), ElementsAre(15, 15)) << name;
    EXPECT_THAT(refusal(name, "Some other file altogether"), HasSubstr("this is not")) << name;
  }
  EXPECT_THAT(refusal("a.tlog", tlog_of({{0, 8, 1, false}})), HasSubstr("never armed"));
}

TEST_F(Flights, EveryTextLogGivesTheSameFlightAndItsOwnTime) {
  using Row = std::function<std::string(int, const std::string&)>;
  const auto second = [](int i) { return join(i < 10 ? "0" : "", i); };
  const auto cue = [&](int i) {
    return join(i + 1, "\n00:00:", second(i), ",000 --> 00:00:", second(i), ",999\n");
  };
  const std::vector<std::tuple<std::string, std::string, Row>> logs{
      {"airdata.csv", "time(millisecond),datetime(utc),latitude,longitude,satellites",
       [](int i, auto& lon) { return join(i * 1000, ",2026-05-01 10:00:00,0.0005,", lon, ",12"); }},
      {"prefixed.csv",
       "OSD.flyTime [s],HOME.latitude,HOME.longitude,OSD.latitude,OSD.longitude,track",
       [](int i, auto& lon) { return join(i, ",1,1,0.0005,", lon, ",", 89 + i % 3); }},
      {"epoch.csv", "Timestamp;B1x;Latitude;Longitude",
       [](int i, auto& lon) { return join(1'780'000'000'000 + i * 1000L, ";48211;0.0005;", lon); }},
      {"midnight.txt", "Time Lat Lon nT",
       [&](int i, auto& lon) {
         return join(i < 20 ? "23:59:" + second(i + 40) : "00:00:" + second(i - 20), " 0.0005 ",
                     lon, " 5");
       }},
      {"nmea.csv", "utc,lat,lon",
       [](int i, auto& lon) { return join(101540 + i + (i < 20 ? 0 : 40), ",0.0005,", lon); }},
      {"new.SRT", "",
       [&](int i, auto& lon) {
         return join(cue(i), "[iso : 100] [latitude: 0.0005] [longtitude: ", lon, "]\n");
       }},
      {"lon_first.srt", "",
       [&](int i, auto& lon) { return join(cue(i), "HOME(9,1) GPS(", lon, ",0.0005,17)\n"); }},
      {"lat_first.srt", "",
       [&](int i, auto& lon) { return join(cue(i), "GPS (0.0005, ", lon, ", 0.0M)\n"); }},
      {"date.pos", "%  GPST  latitude(deg) longitude(deg) height(m) Q ns",
       [&](int i, auto& lon) {
         return join("2026/05/01 10:00:", second(i), ".000 0.0005 ", lon, " 40.1 1 14");
       }},
      {"week.pos", "%  GPST  latitude(d'\") longitude(d'\") height(m) Q ns", [](int i, auto&) {
         return join("2400 ", i, ".0 0 00 01.8 8 00 ", i * kStepDeg * 3600, " 40.1 2 14");
       }}};
  for (const auto& [name, header, row] : logs) {
    EXPECT_THAT(steps(name, table(header, row)), ElementsAre(40)) << name;
    EXPECT_NEAR(seconds(name, table(header, row)), 40, 1e-3) << name;
    EXPECT_LT(distance(read(name, table(header, row)).sorties[0].path()[0], {0, 55.29}), 0.01)
        << name;
  }
}

TEST_F(Flights, AShortDropoutIsBridgedAndALongOneNever) {
  for (const int lost : {3, 9}) {
    const std::vector<long> expected = lost == 3 ? std::vector<long>{40} : std::vector<long>{9, 21};
    const auto with = [&](const char* header,
                          const std::function<std::string(int, const std::string&)>& lost_row) {
      return table(header, [&](int i, const std::string& lon) {
        return i >= 10 && i < 10 + lost ? lost_row(i, lon) : join(i, ",0.0005,", lon, ",3");
      });
    };
    const char* header = "time,lat,lon,fix";
    const std::vector<std::string> logs{
        with(header, [](int, auto&) { return std::string{}; }),
        with(header, [](int i, auto&) { return join(i, ",0,0,3"); }),
        with(header, [](int i, auto&) { return join(i, ",,,3"); }),
        with(header, [](int i, auto& lon) { return join(i, ",0.0005,", lon, ",0"); }),
        with(header, [](int i, auto&) { return join(i, ",0.0005,8.00027,3"); }),
        with("n,lat,lon,nT", [](int i, auto&) { return join(i, ",NaN,NaN,3"); })};
    for (const std::string& log : logs) EXPECT_EQ(steps("a.csv", log), expected) << log;
    EXPECT_THAT(read("a.csv", logs[0]).warnings,
                ElementsAre(HasSubstr(lost == 3 ? "short dropout bridged" : "long dropout")));
  }
}

TEST_F(Flights, OneBadTimeDoesNotLoseTheClock) {
  const std::string log = table("time,lat,lon", [](int i, auto& lon) {
    return join(i == 0 ? "n/a" : join(i < 20 ? i : i + 60), ",0.0005,", lon);
  });
  EXPECT_THAT(steps("a.csv", log), ElementsAre(18, 20));
}

TEST_F(Flights, ASpikeAndACutLastRowAreNotFlown) {
  const std::string log = table("time,lat,lon", [](int i, auto& lon) {
    return join(i, i % 20 == 0 ? ",0.02," : ",0.0005,", lon);
  });
  EXPECT_THAT(steps("a.csv", log), ElementsAre(38));
  EXPECT_THAT(steps("a.csv", table("time,lat,lon",
                                   [](int i, auto& lon) { return join(i, ",0.0005,", lon); }) +
                                 "41,0.0005,8.001"),
              ElementsAre(40));
}

TEST_F(Flights, OneExcursionIsOneViolation) {
  const std::string log =
      table("time,lat,lon", [](int i, auto& lon) { return join(i, ",0.0005,", lon); });
  const std::vector<Violation> violations =
      review(space, read("a.csv", log).sorties, kFast).certificate.violations;
  ASSERT_EQ(violations.size(), 1U);
  EXPECT_THAT(detail::length_of(violations[0].track), DoubleNear(30, 0.01));
}

TEST_F(Flights, GpxSegmentsAndDropoutsPartTheTrack) {
  const std::string first = "<trkpt lat='0' lon='8'/><trkpt lat='0' lon='8.001'/>";
  const auto track =
      Plan{read("a.gpx", "<gpx><trk><trkseg>" + first +
                             "</trkseg><trkseg><trkpt lat='0.001' lon='8'/></trkseg></trk></gpx>")
               .sorties}
          .paths();
  ASSERT_EQ(track.size(), 2U);
  EXPECT_NEAR(track[0][1].x, 111.32, 0.01);
  EXPECT_EQ(io::flown_until(track, 1, 1), (std::vector<Path>{{track[0][0]}}));
  EXPECT_THAT(error_of([&] { return io::flown_until(track, 2, 5); }), HasSubstr("from 1 to 1"));
  const std::string timed = table("<gpx><trk><trkseg>", [](int i, auto& lon) {
    return join("<trkpt lat='0.0005' lon='", lon, "'><time>2026-05-01T10:", i < 20 ? 10 : 11, ":",
                10 + i, "Z</time></trkpt>");
  });
  EXPECT_THAT(steps("a.gpx", timed + "</trkseg></trk></gpx>"), ElementsAre(19, 20));
}

TEST_F(Flights, AMissionItemIsJudgedOrRefusedByName) {
  const auto with = [](int command, int frame = 3) {
    return join("QGC WPL 110\n0 1 0 16 0 0 0 0 0 8 0 1\n1 0 3 22 0 0 0 0 0 0 5 1\n2 0 ", frame, " ",
                command, " 2 0 0 0 0 8.0003 5 1\n");
  };
  for (const int flies_there : {16, 17, 19, 21, 31, 94})
    EXPECT_THAT(steps("a.waypoints", with(flies_there)), ElementsAre(10));
  for (const int stays : {80, 178, 195, 206})
    EXPECT_THAT(steps("a.waypoints", with(stays)), ElementsAre(0));
  EXPECT_THAT(steps("a.waypoints", with(16) + "3 0 2 20 0 0 0 0 0 0 0 1\n"), ElementsAre(20));
  for (const auto& [command, word] : {std::pair{18, "circles"},
                                      {36, "arc"},
                                      {82, "curve"},
                                      {177, "jumps"},
                                      {601, "jumps"},
                                      {31337, "31337 is not known"}})
    EXPECT_THAT(refusal("a.waypoints", with(command)), HasSubstr(word));
  EXPECT_THAT(refusal("a.waypoints", with(16, 1)), HasSubstr("frame 1"));
  EXPECT_THAT(refusal("a.waypoints", with(20) + "3 0 3 16 1 0 0 0 0 8.001 5 1\n"),
              HasSubstr("not flown"));
}

TEST_F(Flights, ATurnOfAKnownSizeIsReadAndASplineIsRefused) {
  const auto litchi = [](const char* size) {
    return join("latitude,longitude,curvesize(m)\n0,8,0\n0,8.001,", size, "\n0.001,8.001,0\n");
  };
  const auto turn_m = [&](const std::string& name, const std::string& content) {
    return read(name, content).sorties[0].waypoints[1].turn_m;
  };
  EXPECT_EQ(turn_m("a.csv", litchi("0.2")), 0);
  EXPECT_EQ(turn_m("a.csv", litchi("12")), 12);
  EXPECT_THAT(read("a.csv", litchi("12")).warnings, Contains(HasSubstr("curve")));
  const auto dji = [](const char* mode) {
    std::string text = "<missionConfig/><Folder>";
    for (const char* place : {"8,0", "8.001,0", "8.001,0.001"}) {
      text += join(
          "<Placemark><Point><coordinates>", place, "</coordinates></Point><waypointTurnMode>",
          mode,
          "</waypointTurnMode><waypointTurnDampingDist>9</waypointTurnDampingDist></Placemark>");
    }
    return detail::zipped({{"wpmz/waylines.wpml", kml(text + "</Folder>")}});
  };
  EXPECT_EQ(turn_m("a.kmz", dji("toPointAndStopWithDiscontinuityCurvature")), 0);
  EXPECT_EQ(turn_m("a.kmz", dji("coordinateTurn")), 9);
  EXPECT_THAT(refusal("a.kmz", dji("toPointAndStopWithContinuityCurvature")), HasSubstr("curve"));
}

TEST_F(Flights, ARepeatedWaypointIsAStop) {
  std::string text = "QGC WPL 110\n";
  for (const char* place : {"0\t8", "0\t8", "0\t8.001", "0.001\t8.001", "0.001\t8.001", "0.001\t8"})
    text += join("0\t0\t3\t16\t0\t0\t0\t0\t", place, "\t4\t1\n");
  const std::vector<Waypoint> waypoints = read("a.waypoints", text).sorties[0].waypoints;
  ASSERT_EQ(waypoints.size(), 4U);
  EXPECT_FALSE(waypoints[1].stop);
  EXPECT_TRUE(waypoints[2].stop);
}

}  // namespace
}  // namespace boustro::test
