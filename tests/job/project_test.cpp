#include "boustro/job/project.hpp"

#include "boustro/job/job.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

class Projects : public Scratch {
 protected:
  job::Settings settings_with(const std::string& own) {
    return {
        .files = {{put("a.geojson", R"({"type": "FeatureCollection", "boustro": {)" + own + R"(},
      "features": [{"type": "Feature", "properties": {"role": "area"}, "geometry": {"type": "Polygon",
      "coordinates": [[[8, 47], [8.0004, 47], [8.0004, 47.0002], [8, 47.0002], [8, 47]]]}}]})")}}};
  }
  std::string error(const std::string& own) {
    return error_of([&] { return job::Job{settings_with(own)}; });
  }
};

TEST_F(Projects, TheOneThatTheMapStoredOpensWhole) {
  const job::Job job{{.files = {{BOUSTRO_SOURCE "/tests/compatibility/project-v1.geojson"}}}};
  const job::Result result = job.run();
  EXPECT_EQ(job.loaded().site.areas.size(), 2U);
  EXPECT_EQ(job.loaded().site.no_fly.size(), 2U);
  EXPECT_EQ(job.loaded().site.fence.size(), 1U);
  EXPECT_EQ(result.basis->options.turns, Turns::smooth);
  EXPECT_EQ(result.basis->request.limits.max_flight_time_s, 360);
  EXPECT_EQ(result.write({folder / "a.waypoints"}).files.size(), result.plan.sorties.size());
}

TEST_F(Projects, OptionsOverruleItsSettingsAndThoseThatTheyDisplace) {
  job::Settings settings =
      settings_with(R"("format_version": 1, "settings": {"speed": 5, "gsd": "1",
      "camera": "13.2,8.8,5472,3648", "overlap": "70%", "wall-distance": "3ft", "perimeter": true})");
  job::set(settings, "--speed", "2");
  job::set(settings, "--sweep-distance", "4");
  EXPECT_EQ(open_project(settings), R"(a.geojson: sets --perimeter "true" --wall-distance "3ft")");
  EXPECT_EQ(settings.options.speed, 2);
  EXPECT_NEAR(settings.options.wall_distance, 0.9144, 1e-9);
}

TEST_F(Projects, ItIsPlannedForItsAircraftUnlessAnotherMissionIsAsked) {
  job::Settings settings = settings_with(R"("format_version": 1, "missions": [".plan"],
      "settings": {"sweep-distance": 3, "altitude": 4, "effort": "fast"})");
  EXPECT_THAT(job::Job{settings}.run().plan.assumptions, Contains(HasSubstr("PX4")));
  settings.outputs = {folder / "a.waypoints"};
  EXPECT_THAT(job::Job{settings}.run().plan.assumptions, Contains(HasSubstr("ArduCopter")));
}

TEST_F(Projects, WhatIsNotUnderstoodIsRefusedByName) {
  const std::string version = R"("format_version": 1, )";
  EXPECT_THAT(error(R"("format_version": 2)"), AllOf(HasSubstr("a.geojson"), HasSubstr("newer")));
  EXPECT_THAT(error(version + R"("settings": {"wal-distance": 1})"), HasSubstr("wal-distance"));
  EXPECT_THAT(error(version + R"("settings": {"speed": [1]})"), HasSubstr("--speed"));
  EXPECT_THAT(error(version + R"("settings": {"output": "a.json"})"), HasSubstr("may not set"));
  EXPECT_THAT(error(version + R"("settings": {"terrain": "../a.tif"})"), HasSubstr("beside it"));
  EXPECT_THAT(error(version + R"("missions": [".exe"])"), HasSubstr(".exe"));
}

}  // namespace
}  // namespace boustro::test
