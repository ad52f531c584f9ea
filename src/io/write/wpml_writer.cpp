#include <algorithm>
#include <array>

#include "boustro/support/error.hpp"
#include "boustro/verify/detail/flight_heights.hpp"
#include "io/write/flight_line.hpp"
#include "io/write/writers.hpp"
#include "io/write/xml_output.hpp"
#include "io/zip_archive.hpp"

namespace boustro::detail {
namespace {

using Node = pugi::xml_node;

struct ModelCodes {
  int drone;
  int variant;
  int payload;
};

/// In the order of DjiModel. A Matrice 300 or 350 carries a Zenmuse P1.
constexpr std::array<ModelCodes, 10> kModels{{{77, 0, 66},
                                              {77, 1, 67},
                                              {77, 2, 68},
                                              {67, 0, 52},
                                              {67, 1, 53},
                                              {68, 0, 0},
                                              {60, 0, 50},
                                              {89, 0, 50},
                                              {99, 0, 88},
                                              {99, 1, 89}}};
constexpr const char* kStopMode = "toPointAndStopWithDiscontinuityCurvature";

Node group(Node parent, std::string_view name) {
  return parent.append_child(join("wpml:", name).c_str());
}

template <Printable Value>
void set(Node parent, std::string_view name, const Value& value) {
  add(parent, join("wpml:", name), value);
}

/// The aircraft turns evenly from one waypoint's heading to the next's.
void add_heading(Node parent, std::string_view name, std::optional<double> heading_deg = {}) {
  const Node heading = group(parent, name);
  set(heading, "waypointHeadingMode", heading_deg ? "smoothTransition" : "followWayline");
  set(heading, "waypointHeadingAngle", std::lround(std::remainder(heading_deg.value_or(0), 360)));
  if (heading_deg) set(heading, "waypointHeadingAngleEnable", 1);
  set(heading, "waypointHeadingPathMode", "followBadArc");
}

/// The two documents of one sortie's archive.
class WpmlWriter {
 public:
  WpmlWriter(const io::Survey& survey, const io::MissionOptions& options, const FlightLine& line,
             double return_height_m)
      : planned_(survey.options),
        options_(options),
        line_(line),
        speed_m_s_(survey.options.speed),
        return_height_m_(return_height_m),
        is_fly_(options.dji == io::DjiModel::fly) {}

  [[nodiscard]] std::string editable() const {
    pugi::xml_document document;
    Node root = begin(document);
    if (is_fly_) {
      for (const char* time : {"wpml:updateTime", "wpml:createTime"})
        root.prepend_child(time).text() = 0;
      root.prepend_child("wpml:author").text() = "boustro";
      return saved(document);
    }
    const Node folder = root.append_child("Folder");
    set(folder, "templateType", "waypoint");
    set(folder, "templateId", 0);
    const Node system = group(folder, "waylineCoordinateSysParam");
    set(system, "coordinateMode", "WGS84");
    set(system, "heightMode", "relativeToStartPoint");
    set(folder, "autoFlightSpeed", speed_m_s_);
    set(folder, "globalHeight", *line_[0].waypoint.z);
    set(folder, "gimbalPitchMode", "manual");
    add_heading(folder, "globalWaypointHeadingParam");
    set(folder, "globalWaypointTurnMode", kStopMode);
    set(folder, "globalUseStraightLine", 1);
    std::size_t groups = 0;
    for (std::size_t index = 0; index < line_.size(); ++index) {
      const Node placemark = add_placemark(folder, index, {"ellipsoidHeight", "height"});
      for (const char* name :
           {"useGlobalHeight", "useGlobalSpeed", "useGlobalHeadingParam", "useGlobalTurnParam"})
        set(placemark, name, 0);
      add_actions(placemark, index, groups);
    }
    return saved(document);
  }

  [[nodiscard]] std::string flown(const Sortie& sortie) const {
    pugi::xml_document document;
    const Node folder = begin(document).append_child("Folder");
    set(folder, "templateId", 0);
    set(folder, "executeHeightMode", "relativeToStartPoint");
    set(folder, "waylineId", 0);
    set(folder, "distance", sortie.length_m);
    set(folder, "duration", sortie.path_time_s);
    set(folder, "autoFlightSpeed", speed_m_s_);
    std::size_t groups = 0;
    for (std::size_t index = 0; index < line_.size(); ++index)
      add_actions(add_placemark(folder, index, {"executeHeight"}), index, groups);
    return saved(document);
  }

 private:
  Node begin(pugi::xml_document& document) const {
    const Node root = begin_kml(document);
    root.parent().append_attribute("xmlns:wpml") =
        is_fly_ ? "http://www.uav.com/wpmz/1.0.2" : "http://www.dji.com/wpmz/1.0.2";
    const Node config = group(root, "missionConfig");
    set(config, "flyToWaylineMode", "safely");
    // Going home would be a straight line over the obstacles. The route leads home by itself.
    set(config, "finishAction", "autoLand");
    set(config, "exitOnRCLost", "goContinue");
    // With no link this takes the place of the finish action.
    set(config, "executeRCLostAction", "landing");
    if (!is_fly_)
      set(config, "takeOffSecurityHeight", std::clamp(*line_[0].waypoint.z, 2.0, 1500.0));
    set(config, "globalTransitionalSpeed", speed_m_s_);
    if (!is_fly_) set(config, "globalRTHHeight", return_height_m_);
    const ModelCodes codes = kModels.at(static_cast<std::size_t>(options_.dji));
    const Node drone = group(config, "droneInfo");
    set(drone, "droneEnumValue", codes.drone);
    set(drone, "droneSubEnumValue", codes.variant);
    if (!is_fly_) {
      const Node payload = group(config, "payloadInfo");
      set(payload, "payloadEnumValue", codes.payload);
      set(payload, "payloadPositionIndex", 0);
    }
    return root;
  }

  [[nodiscard]] Node add_placemark(Node folder, std::size_t index,
                                   std::initializer_list<const char*> heights) const {
    const Fix& fix = line_[index];
    Node placemark = folder.append_child("Placemark");
    add(placemark.append_child("Point"), "coordinates",
        fixed(fix.place.lon, 7) + "," + fixed(fix.place.lat, 7));
    set(placemark, "index", index);
    for (const char* name : heights) set(placemark, name, fixed(*fix.waypoint.z, 2));
    set(placemark, "waypointSpeed",
        line_[std::min(index + 1, line_.size() - 1)].waypoint.speed_m_s.value_or(speed_m_s_));
    // Only steady lanes and a fixed heading need more than the aircraft does by itself.
    const bool is_steered = planned_.footprint || planned_.heading.value_or(Heading{}).fixed_deg;
    add_heading(placemark, "waypointHeadingParam",
                is_steered ? fix.waypoint.heading_deg : std::nullopt);
    const Node turn = group(placemark, "waypointTurnParam");
    if (fix.waypoint.turn_m > 0) {
      set(turn, "waypointTurnMode", "coordinateTurn");
      set(turn, "waypointTurnDampingDist", fixed(std::floor(1000 * fix.waypoint.turn_m) / 1000, 3));
    } else {
      set(turn, "waypointTurnMode",
          fix.waypoint.stop ? kStopMode : "toPointAndPassWithContinuityCurvature");
      set(turn, "waypointTurnDampingDist", fix.waypoint.stop ? 0 : 0.2);
    }
    set(placemark, "useStraightLine", 1);
    return placemark;
  }

  /// Returns the element for the action's parameters. Only a photo by distance has a `last`.
  [[nodiscard]] Node add_action(Node placemark, std::size_t id, std::size_t first,
                                std::optional<std::size_t> last, const char* function) const {
    const Node actions = group(placemark, "actionGroup");
    set(actions, "actionGroupId", id);
    set(actions, "actionGroupStartIndex", first);
    set(actions, "actionGroupEndIndex", last.value_or(first));
    set(actions, "actionGroupMode", is_fly_ ? "parallel" : "sequence");
    const Node trigger = group(actions, "actionTrigger");
    set(trigger, "actionTriggerType", last ? "multipleDistance" : "reachPoint");
    if (last) set(trigger, "actionTriggerParam", *options_.photo_spacing_m);
    const Node action = group(actions, "action");
    set(action, "actionId", 0);
    set(action, "actionActuatorFunc", function);
    return group(action, "actionActuatorFuncParam");
  }

  /// `groups` is the id of the last group of actions.
  void add_actions(Node placemark, std::size_t index, std::size_t& groups) const {
    if (const double hold_s = line_[index].waypoint.hold_s; hold_s > 0)
      set(add_action(placemark, ++groups, index, std::nullopt, "hover"), "hoverTime", hold_s);
    if (!options_.photo_spacing_m) return;
    if (index == 0) {
      const Node gimbal = add_action(placemark, 0, 0, std::nullopt, "gimbalRotate");
      set(gimbal, "payloadPositionIndex", 0);
      set(gimbal, "gimbalHeadingYawBase", "north");
      set(gimbal, "gimbalRotateMode", "absoluteAngle");
      set(gimbal, "gimbalPitchRotateEnable", 1);
      set(gimbal, "gimbalPitchRotateAngle", options_.camera_tilt_deg - 90);
      for (const char* name :
           {"gimbalRollRotateEnable", "gimbalRollRotateAngle", "gimbalYawRotateEnable",
            "gimbalYawRotateAngle", "gimbalRotateTimeEnable", "gimbalRotateTime"}) {
        set(gimbal, name, 0);
      }
    }
    const bool saw = sees_on(planned_, line_, index);
    std::size_t last = index;
    while (!is_fly_ && !saw && sees_on(planned_, line_, last + 1)) ++last;
    if (is_fly_ ? saw || sees_on(planned_, line_, index + 1) : last > index) {
      const Node photo = add_action(placemark, ++groups, index,
                                    is_fly_ ? std::nullopt : std::optional{last}, "takePhoto");
      set(photo, "payloadPositionIndex", 0);
      set(photo, "fileSuffix", "survey");
      set(photo, "useGlobalPayloadLensIndex", 0);
      if (options_.dji == io::DjiModel::m30 || options_.dji == io::DjiModel::m30t)
        set(photo, "payloadLensIndex", "wide");
    }
  }

  const PlannerOptions& planned_;
  const io::MissionOptions& options_;
  const FlightLine& line_;
  double speed_m_s_;
  double return_height_m_;
  bool is_fly_;
};

constexpr double kSlowestMS = 1;

void check_slopes(const io::Survey& survey, const FlightLine& line) {
  const auto speed_of = [](const Fix& fix) { return fix.waypoint.speed_m_s.value_or(kSlowestMS); };
  const double slowest_m_s = speed_of(std::ranges::min(line, {}, speed_of));
  if (slowest_m_s >= kSlowestMS) return;
  const double rate_m_s = survey.request.altitude->climb_rate_m_s.value_or(0);
  if (rate_m_s == 0)
    throw InputError(
        "the autopilot's rates slow a leg below the 1 m/s that DJI flies; write this "
        "format in a run of its own, without --autopilot");
  throw InputError(join("the climb rate slows a leg to ", fixed(slowest_m_s, 2),
                        " m/s and DJI flies no slower than 1 m/s; raise --climb-rate to ",
                        std::ceil(100 * rate_m_s * kSlowestMS / slowest_m_s) / 100));
}

/// A transit's climb has next to no run, and the aircraft takes it at its own rate.
FlightLine with_free_climbs(const io::Survey& survey, const Sortie& sortie, FlightLine line) {
  if (!climbs_over(sortie, survey.free_space)) return line;
  for (Fix& fix : line) {
    if (!fix.waypoint.senses && fix.waypoint.speed_m_s.value_or(kSlowestMS) < kSlowestMS)
      fix.waypoint.speed_m_s = kSlowestMS;
  }
  return line;
}

/// The sortie's own where the heights of all under its returns are known, and else DJI's usual.
double failsafe_height_m(const io::Survey& survey, const Sortie& sortie) {
  constexpr double kUsualM = 100;
  constexpr double kLeastM = 2;
  const double own_m = sortie.returns ? sortie.returns->height_m : 0;
  if (survey.free_space.skyline && sortie.returns && sortie.returns->exposed.empty())
    return std::ceil(std::max(own_m, kLeastM));
  return std::ceil(
      std::max({own_m, kUsualM, *std::ranges::max(sortie.waypoints, {}, &Waypoint::z).z}));
}

}  // namespace

Spacing wpml_spacing(const PlannerOptions& options, const io::MissionOptions& mission) {
  check_dji_options(options, mission);
  if (options.speed < kSlowestMS) {
    throw InputError(join("the speed is ", options.speed,
                          " m/s and DJI flies no slower than 1 m/s; raise --speed"));
  }
  // DJI Fly does not trigger by distance, so there each photo gets a waypoint.
  const bool has_photos = mission.dji == io::DjiModel::fly && mission.photo_spacing_m;
  return {kShortestLegM, has_photos ? mission.photo_spacing_m : std::nullopt, true};
}

Contents write_wpml(const io::Survey& survey, const io::WriteOptions& options) {
  const io::MissionOptions& mission = options.mission;
  const bool is_fly = mission.dji == io::DjiModel::fly;
  Contents files;
  for (const FlightLine& planned : flight_lines(survey, wpml_spacing(survey.options, mission))) {
    const Sortie& sortie = survey.plan.sorties[files.size()];
    const FlightLine line = with_free_climbs(survey, sortie, planned);
    check_slopes(survey, line);
    check_item_count(line.size(), line.size(), mission.item_limit.value_or(is_fly ? 200 : 65535),
                     is_fly ? "DJI Fly" : "DJI Pilot 2");
    const WpmlWriter writer{survey, mission, line, failsafe_height_m(survey, sortie)};
    files.push_back(zipped(
        {{"wpmz/template.kml", writer.editable()}, {"wpmz/waylines.wpml", writer.flown(sortie)}}));
  }
  return files;
}

}  // namespace boustro::detail
