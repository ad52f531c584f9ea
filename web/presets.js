// Choosing a preset only fills in settings. Each can be changed afterwards.

const BATTERY = ["max-flight-time", "wind", "wall-distance", "fleet"];
const MAPPING_M = 40;
const FRONT_OVERLAP = 0.75;
const RUNS_ON = "Its lanes run on past the area, by the overshoot. Draw the obstacles there too.";

/** @type {(label: string, camera: string, speed: string) => Preset} */
const mapping = (label, camera, speed) => ({
  label,
  settings: {camera, "altitude": `${MAPPING_M}`, "overlap": "70%", "front-overlap": `${100 * FRONT_OVERLAP}%`, speed},
  fields: ["altitude", "gsd", "overlap", "front-overlap", "speed", "tilt", "pattern"],
});

/** @type {(label: string, autopilot: string, missions: string[]) => Preset} */
const wing = (label, autopilot, missions) => ({
  label,
  settings: {autopilot, "turn-radius": "40", "speed": "18", "overshoot": "450", "altitude": "80"},
  missions,
  fields: ["turn-radius", "max-flight-time", "wind", "wall-distance", "overshoot"],
  note: "It needs a wide sensor, and turns outside the area, so draw the obstacles there too. It is a VTOL, " +
    "unless you open a mission with its take-off and landing.",
});

/** @type {Record<"aircraft" | "sensor", Record<string, Preset>>} */
export const PRESETS = {
  aircraft: {
    ardupilot: {
      label: "ArduCopter",
      settings: {"autopilot": "ardupilot", "turns": "smooth", "max-waypoints": "600"},
      missions: [".plan", ".waypoints"],
      fields: [...BATTERY, "turns"],
    },
    px4: {
      label: "PX4",
      settings: {"autopilot": "px4", "turns": "stop", "max-waypoints": "480"},
      missions: [".plan"],
      fields: [...BATTERY, "tracking-error"],
    },
    "ardupilot-wing": wing("ArduPlane", "ardupilot", [".plan", ".waypoints"]),
    "px4-wing": wing("PX4 wing", "px4", [".plan"]),
    fly: {label: "DJI Fly app", settings: {"dji": "fly", "max-waypoints": "200"}, missions: [".kmz"], fields: BATTERY},
    litchi: {label: "Litchi", settings: {"max-waypoints": "99"}, missions: [".csv"], fields: [...BATTERY, "turns"]},
    other: {label: "Another: waypoints only", settings: {}, missions: [], fields: [...BATTERY, "turns"]},
  },
  sensor: {
    down: {
      label: "Looks straight down",
      settings: {"footprint": "3", "overlap": "10%", "altitude": "4", "speed": "3"},
      fields: ["footprint", "overlap", "altitude", "speed", "pattern"],
    },
    steady: {
      label: "Magnetometer, lidar",
      settings: {"footprint": "3", "overlap": "10%", "run-in": "1", "overshoot": "10", "altitude": "4", "speed": "2"},
      fields: ["footprint", "overlap", "altitude", "speed", "run-in", "overshoot", "pattern"],
      note: RUNS_ON,
    },
    sprayer: {
      label: "Sprayer, seeder",
      settings: {"footprint": "5", "overlap": "6%", "dose": "15", "tank": "10", "overshoot": "20", "altitude": "3",
                 "speed": "3"},
      fields: ["footprint", "overlap", "dose", "tank", "relay", "altitude", "speed", "overshoot", "pattern"],
      note: RUNS_ON,
    },
    radar: {
      label: "Side-looking radar",
      settings: {"swath": "2,6", "overlap": "8%", "run-in": "1", "overshoot": "10", "altitude": "4", "speed": "1.5"},
      fields: ["swath", "overlap", "altitude", "speed", "run-in", "overshoot", "pattern"],
      note: RUNS_ON,
    },
    inch: mapping("Camera, 1 inch, 20 MP", "13.2,8.8,5472,3648", "4.5"),
  },
};

/**
 * Adds a preset for each of the program's own aircraft and cameras.
 * @param {Equipment} equipment
 */
export function addEquipment({aircraft, cameras}) {
  const {other, ...own} = PRESETS.aircraft;
  for (const [key, {name, dji = "", autopilot}] of Object.entries(aircraft)) {
    const base = autopilot ? own[autopilot] : {settings: {dji}, missions: [".kmz"], fields: [...BATTERY, "turns"]};
    own[key in own ? `generic-${key}` : key] = {...base, label: name, settings: {...base.settings, aircraft: key}};
  }
  PRESETS.aircraft = {...own, other};
  for (const [key, {name, photo_m_per_m, interval_s}] of Object.entries(cameras)) {
    // ArduCopter takes its photos whole metres apart.
    const spacing_m = Math.floor(MAPPING_M * photo_m_per_m * (1 - FRONT_OVERLAP));
    PRESETS.sensor[key] = mapping(`Camera: ${name}`, key, String(Math.min(5, spacing_m / interval_s)));
  }
}

/**
 * Takes out what the old preset had set, and puts in the new one's.
 * @param {Project} project
 * @param {"aircraft" | "sensor"} group
 * @param {string} key
 */
export function applyPreset(project, group, key) {
  const preset = PRESETS[group][key];
  const other = presetOf(project, group === "sensor" ? "aircraft" : "sensor").settings;
  // What a wing sets too is the wing's, and goes back to the sensor with it.
  const isOwn = (/** @type {string} */ name) => group === "aircraft" || !(name in other);
  for (const name of Object.keys(presetOf(project, group).settings).filter(isOwn)) {
    delete project.settings[name];
    if (name in other) project.settings[name] = other[name];
  }
  for (const name of Object.keys(preset.settings).filter(isOwn)) project.settings[name] = preset.settings[name];
  project.missions = preset.missions || project.missions;
  project.page[group] = key;
}

/**
 * @param {Project} project
 * @param {"aircraft" | "sensor"} group
 * @returns {Preset}
 */
export function presetOf(project, group) {
  const key = project.page[group];
  return Object.keys(PRESETS[group]).includes(key) ? PRESETS[group][key] : {label: "", settings: {}, fields: []};
}
