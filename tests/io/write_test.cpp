#include <sys/inotify.h>
#include <unistd.h>

#include <nlohmann/json.hpp>
#include <numbers>

#include "boustro/io/read.hpp"
#include "boustro/io/write.hpp"
#include "boustro/review.hpp"
#include "io/read/text_input.hpp"
#include "io/write/file_batch.hpp"
#include "io/zip_archive.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using nlohmann::json;

class Write : public Scratch {
 protected:
  /// Plans for these outputs and writes them.
  io::Written write(const std::vector<std::string>& wanted) {
    std::vector<std::filesystem::path> outputs(wanted.size());
    std::transform(wanted.begin(), wanted.end(), outputs.begin(),
                   [&](const std::string& name) { return folder / name; });
    io::prepare_outputs(outputs, where, how, options, request);
    plan = plan_with(site, options, request);
    return io::write_outputs(outputs, {free_space(), where, options, request, plan}, how);
  }
  [[nodiscard]] FreeSpace free_space() const {
    return {site, options.wall_distance, options.sweep_distance};
  }
  std::string error(const std::string& name) {
    return error_of([&] { return write({name}); });
  }

  PlainSite site{{{{{0, 0}, {40, 3}, {36, 24}, {2, 20}}}},
                 {polygon_around({12, 11}, 2), box(24, 9, 29, 14)}};
  io::Georeference where{io::LocalPlane{{8.5, 47.4}}};
  PlannerOptions options{.sweep_distance = 3, .effort = Effort::fast};
  PlanRequest request{.altitude = Altitude{.height_m = 4}};
  io::WriteOptions how;
  Plan plan;
};

TEST_F(Write, EveryFormatReadsBackSafeAndCompleteEvenWithNoWallDistance) {
  request.altitude->terrain = [](Point point) { return 2 * std::sin(point.x / 6); };
  how.mission.item_limit = 300;
  for (const auto& file :
       write({"a.json", "a.geojson", "a.kml", "a.plan", "a.waypoints", "a.kmz", "a.csv"}).files) {
    const Review result = review(free_space(), io::read_paths(file, where), options);
    EXPECT_TRUE(result.passes) << file;
    EXPECT_EQ(faults_of(result.plan, site, options), "") << file;
    EXPECT_EQ(result.plan.summary.waypoints, plan.summary.waypoints) << file;
  }
}

TEST_F(Write, AMissionTakesOffStopsAtEachWaypointAndLands) {
  how.mission.photo_spacing_m = 2.5;
  write({"a.plan", "a.waypoints"});
  const json items = json::parse(get("a.plan"))["mission"]["items"];
  std::vector<int> commands;
  for (const json& item : items) {
    commands.push_back(item["command"]);
    EXPECT_EQ(item["params"].size(), 7U);
    EXPECT_EQ(item["frame"], item["command"] > 100 ? 2 : 3);
    EXPECT_TRUE(item["command"] != 16 ||
                (item["params"][0] == 1 && item["params"][3].is_null() && item["params"][6] == 4));
  }
  // ArduCopter 4.2 loses the first speed.
  std::vector<int> expected{22, 178, 205, 16, 178, 206};
  expected.insert(expected.end(), plan.summary.waypoints - 1, 16);
  expected.insert(expected.end(), {206, 21});
  EXPECT_EQ(commands, expected);
  EXPECT_EQ(items[2]["params"][0], -90);
  EXPECT_EQ(items[3]["params"][1], 0.5);  // PX4's acceptance radius.
  EXPECT_EQ(items[4]["params"][1], options.speed);
  EXPECT_EQ(items[5]["params"][0], 2.5);
  const std::string text = get("a.waypoints");
  EXPECT_THAT(text, testing::StartsWith("QGC WPL 110\n0\t1\t0\t16\t"));
  EXPECT_EQ(std::count(text.begin(), text.end(), '\t'), 11 * (commands.size() + 1));
}

TEST_F(Write, Px4NeverGetsAHeadingOfNorthForNone) {
  how.mission.autopilot = io::Autopilot::px4;
  write({"a.waypoints"});
  EXPECT_THAT(get("a.waypoints"),
              AllOf(testing::ContainsRegex("\t3\t16\t1[.0]*\t0.50*\t0[.0]*\tNaN\t"),
                    Not(testing::ContainsRegex("\t3\t(16|21|22)\t[^N\n]*\n"))));
}

TEST_F(Write, ArduPilotsFenceFitsItsBytes) {
  site.areas = {polygon_around({20, 12}, 18)};
  site.areas = bench::with_noise(site, 12).areas;
  options.wall_distance = 1;
  how.mission.autopilot = io::Autopilot::ardupilot;
  write({"a.plan"});
  const json fence = json::parse(get("a.plan"))["geoFence"];
  std::size_t bytes = 4 + 13 * fence["circles"].size();
  for (const json& polygon : fence["polygons"]) bytes += 2 + 8 * polygon["polygon"].size();
  EXPECT_THAT(bytes, AllOf(testing::Le(560U), testing::Gt(400U)));
}

TEST_F(Write, NoMissionHasALegOfMillimetres) {
  site = {{{{{0, 0}, {97, 11}, {83, 74}, {-9, 52}}}}};
  options.wall_distance = 2;
  for (const double sweep_m : {4.0, 6.0, 9.0}) {
    options.sweep_distance = sweep_m;
    write({"a.waypoints"});
    const Path path = plan.paths()[0];
    for (std::size_t i = 1; i < path.size(); ++i) EXPECT_GT(distance(path[i - 1], path[i]), 0.58);
  }
}

TEST_F(Write, LitchiLooksDownAndAlongTheLegThatArrives) {
  how.mission.photo_spacing_m = 4;
  write({"a.csv"});
  const std::string text = get("a.csv");
  const std::vector<std::string_view> rows = detail::words_of(text, "\r\n");
  const Path path = plan.paths()[0];
  ASSERT_EQ(rows.size(), path.size() + 1);
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point step = path[i] - path[i - 1];
    const std::vector<std::string_view> cells = detail::words_of(rows[i + 1], ",");
    const double error_deg =
        *detail::to_number(cells[3]) - std::atan2(step.x, step.y) * 180 / std::numbers::pi;
    // Headings are whole degrees, and the file moves each end of a leg by up to 8 mm.
    const double rounding_deg = 0.5 + 0.016 / detail::norm(step) * 180 / std::numbers::pi;
    EXPECT_NEAR(std::remainder(error_deg, 360), 0, rounding_deg) << i;
  }
  EXPECT_THAT(std::string{rows[1]}, HasSubstr(",5,-90"));
}

TEST_F(Write, DjiGetsNoSpeedBelowOneMetreASecond) {
  options.speed = 0.5;
  EXPECT_THAT(error("a.kmz"), HasSubstr("1 m/s"));
}

TEST_F(Write, PhotosCountAsWaypointsForDjiFly) {
  how.mission.dji = io::DjiModel::fly;
  how.mission.photo_spacing_m = 3;
  request.limits.max_waypoints = 70;
  const io::Written written = write({"a.kmz"});
  EXPECT_GT(written.files.size(), 1U);
  for (const auto& file : written.files)
    EXPECT_LE(io::read_paths(file, where)[0].waypoints.size(), 70U);
}

TEST_F(Write, AHomeOutsideTheAreaStaysTheDatum) {
  request.home = Point{-30, 10};
  request.altitude->terrain = [](Point point) { return point.x / 2; };
  write({"a.json"});
  EXPECT_EQ(plan.paths()[0][0], *request.home);
  for (const Waypoint& waypoint : plan.sorties[0].waypoints)
    EXPECT_NEAR(*waypoint.z, 4 + (waypoint.x + 30) / 2, 0.5);
}

TEST_F(Write, TheTerrainFrameIsArduPilots) {
  how.mission.terrain_frame = true;
  write({"a.plan"});
  const json mission = json::parse(get("a.plan"))["mission"];
  EXPECT_EQ(mission["firmwareType"], 3);
  EXPECT_EQ(mission["items"][2]["frame"], 10);
  EXPECT_THAT(error("a.kmz"), HasSubstr("only ArduPilot"));
}

TEST_F(Write, ASimplifiedFenceStillHoldsEveryLeg) {
  site.areas = bench::with_noise(site, 60).areas;
  for (const double wall_m : {0.0, 1.0}) {
    options.wall_distance = wall_m;
    request.start = wall_m > 0 ? Point{-5, 8} : Point{5, 8};
    write({"a.plan"});
    const io::LoadedSite fence = io::read_site({{folder / "a.plan"}});
    EXPECT_LE(fence.site.areas[0].outline.size(), 64U - 5);
    EXPECT_EQ(fence.site.no_fly.size(), 2U);
    EXPECT_EQ(json::parse(get("a.plan"))["geoFence"]["circles"].size(), 1U);
    // Read as a site, a circle grows by up to 1 %.
    PlainSite polygons = fence.site;
    polygons.no_fly.pop_back();
    EXPECT_EQ(unsafe_place(polygons,
                           Plan{io::read_paths(folder / "a.plan", fence.georeference)}.paths(), 0),
              "");
  }
  how.mission.fence_limit = 5;
  EXPECT_THAT(error("a.plan"), AllOf(HasSubstr("limit of 5 points"), HasSubstr("--no-geofence")));
}

TEST_F(Write, TooManyWaypointsIsAnErrorWhoseCureWorks) {
  how.mission.item_limit = 20;
  const std::string message = error("a.plan");
  EXPECT_THAT(message, HasSubstr("--max-waypoints 16"));
  EXPECT_TRUE(names().empty());
  request.limits.max_waypoints = 16;
  EXPECT_EQ(write({"a.plan"}).files[1].filename(), "a-sortie-02.plan");
}

TEST_F(Write, DjiArchivesStopLandAndTakePhotos) {
  how.mission.photo_spacing_m = 4;
  const auto entry = [&](std::size_t index) {
    write({"a.kmz"});
    const std::string bytes = get("a.kmz");
    EXPECT_THAT(detail::ZipReader{bytes}.names(),
                testing::ElementsAre("wpmz/template.kml", "wpmz/waylines.wpml"));
    return detail::ZipReader{bytes}.unpack(index);
  };
  EXPECT_THAT(entry(1), AllOf(HasSubstr(">autoLand<"), HasSubstr(">multipleDistance<"),
                              Not(HasSubstr("toPointAndPass"))));
  how.mission.dji = io::DjiModel::fly;
  EXPECT_THAT(entry(0), AllOf(HasSubstr("uav.com"), Not(HasSubstr("Placemark"))));
  const Path path = io::read_paths(folder / "a.kmz", where)[0].path();
  for (std::size_t i = 1; i < path.size(); ++i)
    EXPECT_THAT(distance(path[i - 1], path[i]), AllOf(testing::Ge(0.6), testing::Le(4.02)));
}

TEST_F(Write, AMissionNeedsAPlaceAHeightAndAnAllowanceForRounding) {
  plan = plan_with(site, options, request);
  EXPECT_THAT(error_of([&] {
                return io::make_missions({free_space(), where, options, request, plan});
              }),
              HasSubstr("rounding"));
  request.altitude.reset();
  EXPECT_THAT(error("a.csv"), HasSubstr("--altitude"));
  where = {};
  EXPECT_THAT(error("a.plan"), HasSubstr("--origin"));
}

TEST_F(Write, NoSortieOfAnEarlierRunIsLeftUnderItsName) {
  put("a-sortie-01.plan", "first");
  put("a-sortie-02.plan", "second");
  put("a-sortie-notes.plan", "mine");
  EXPECT_EQ(write({"a.plan"}).warnings.size(), 2U);
  EXPECT_THAT(names(), testing::ElementsAre("a-sortie-01.plan.old", "a-sortie-02.plan.old",
                                            "a-sortie-notes.plan", "a.plan"));
  EXPECT_EQ(get("a-sortie-02.plan.old"), "second");
}

/// The ".plan" files as they go (-) and come (+), each by the last letter of its stem.
std::string steps_of_commit(detail::FileBatch& batch, const std::filesystem::path& folder) {
  const int watch = inotify_init1(IN_NONBLOCK);
  inotify_add_watch(watch, folder.c_str(), IN_MOVE | IN_DELETE);
  batch.commit();
  alignas(inotify_event) std::array<char, 4096> events{};
  const ssize_t size = read(watch, events.data(), events.size());
  close(watch);
  std::string steps;
  for (const char* at = events.data(); at < events.data() + size;) {
    const auto* event = reinterpret_cast<const inotify_event*>(at);
    if (const std::string name = at + sizeof *event; name.ends_with(".plan"))
      steps += ((event->mask & IN_MOVED_TO) != 0 ? " +" : " -") + name.substr(name.size() - 6, 1);
    at += sizeof *event + event->len;
  }
  return steps;
}

TEST_F(Write, AKillBetweenRenamesLeavesNeitherTwoPlansNorTheStartOfAPart) {
  detail::FileBatch batch;
  for (const char* name : {"a-sortie-01.plan", "a-sortie-02.plan"})
    batch.stage(put(name, "old"), "new");
  batch.retire(std::filesystem::relative(put("a-sortie-03.plan", "old")));
  EXPECT_EQ(steps_of_commit(batch, folder), " -1 -2 -3 +2 +1");
}

TEST_F(Write, WhatAKilledRunLeftIsSweptUp) {
  put(".boustro-2000000000-0.part", "of no process");
  put(".boustro-1-0.part", "of one that runs");
  write({"a.json"});
  EXPECT_THAT(names(), testing::ElementsAre(".boustro-1-0.part", "a.json"));
}

TEST_F(Write, ALoneFileIsNeverMissing) {
  detail::FileBatch batch;
  batch.stage(put("a.plan", "old"), "new");
  EXPECT_EQ(steps_of_commit(batch, folder), " +a");
  EXPECT_EQ(get("a.plan"), "new");
}

TEST_F(Write, AFailureChangesNoFile) {
  how.inputs = {put("site.json", "input")};
  std::filesystem::create_symlink("site.json", folder / "link.json");
  EXPECT_THAT(error("link.json"), HasSubstr("also an input"));
  put("a.json", "earlier");
  how.mission.item_limit = 5;
  EXPECT_THROW(write({"a.json", "a.plan"}), InputError);
  {
    detail::FileBatch batch;
    for (const char* name : {"a.json", "b.json", "c.json"}) batch.stage(folder / name, "new");
    std::filesystem::create_directory(folder / "c.json");
    EXPECT_THROW(batch.commit(), InputError);
  }
  EXPECT_EQ(get("a.json"), "earlier");
  EXPECT_THAT(names(), testing::ElementsAre("a.json", "c.json", "link.json", "site.json"));
}

TEST_F(Write, NamesStayText) {
  how.title = "<script>alert(1)</script> & {{flight}} \xFF\x01";
  write({"a.svg", "a.html", "a.kml"});
  for (const std::string& name : names()) {
    EXPECT_THAT(get(name), AllOf(HasSubstr("{{flight}}"), Not(HasSubstr("<script>alert")),
                                 Not(HasSubstr("\xFF")), Not(HasSubstr("\x01"))))
        << name;
  }
}

}  // namespace
}  // namespace boustro::test
