type LonLat = [number, number];
type Role = "area" | "no_fly" | "fence";

interface Shape {
  role: Role;
  kind: "polygon" | "circle" | "line";
  /** An outline and its holes, a centre, or a line. No ring repeats its first vertex. */
  rings: LonLat[][];
  /** A circle's radius, or a line's width. */
  size_m: number;
  name?: string;
  /** Of a no-fly zone, above the ground. */
  height_m?: number;
}

interface Raster {
  name: string;
  /** Terrain, in its own unit or in this one, a model of what stands on it, or a background. */
  use: "terrain" | "m" | "ft" | "usft" | "surface" | "canopy" | "picture";
  /** South-west and north-east. */
  corners?: LonLat[];
}

/** A file that shapes came from, with the pilot's answers about it. */
interface SiteFile {
  name: string;
  as: "site" | "no-fly" | "fence";
  rows?: string;
  options: Record<string, string>;
}

/** A doubt from the opening of a file. It stays until its cause goes, or the pilot ticks it off. */
interface Notice {
  about: "shapes" | "terrain" | "aircraft" | "obstacles";
  text: string;
}

interface Project {
  name: string;
  shapes: Shape[];
  /** By the option's name, without its dashes. */
  settings: Record<string, string>;
  /** As "lon,lat". */
  pads: string[];
  flown: string[];
  missions: string[];
  rasters: Raster[];
  /** What only the page reads. */
  page: {
    /** The same in all versions of a project. */
    id: string;
    aircraft: string;
    sensor: string;
    /** What the pilot has typed, in its order, whether or not it is in use. */
    typed: Record<string, string>;
    /** The id of each file, by its name. */
    uploads: Record<string, string>;
    /** The id of the files on the command line that it grew out of. */
    source: string;
    /** Another planner's missions, and whether they are in view. */
    checked: string[];
    is_checking: boolean;
    notices: Notice[];
    site_files: SiteFile[];
    /** Of the shapes of those files, as they were read. */
    digests: number[];
  };
}

interface OptionRow {
  name: string;
  kind: "quantity" | "count" | "text" | "choice" | "flag" | "file" | "files";
  form: string;
  help: string;
  usual: string;
  group: string;
  needs: string;
  /** The options that set the same thing. */
  rivals: string[];
}

interface Preset {
  label: string;
  settings: Record<string, string>;
  /** The settings that matter first. */
  fields: string[];
  missions?: string[];
  note?: string;
}

/** Files on the server that were opened together. */
interface Bundle {
  id: string;
  names: string[];
}

/** What the program has built in, by short name. */
interface Equipment {
  aircraft: Record<string, {name: string, dji?: string, autopilot?: string}>;
  /** With the length of a photo for each metre of height. */
  cameras: Record<string, {name: string, photo_m_per_m: number, interval_s: number}>;
}

/** All that the page knows of what answers it. */
interface Backend {
  isServer: boolean;
  /** As fetch() would. */
  request(path: string, how: RequestInit): Promise<Response>;
  /** For a link to a job's file. */
  addressOf(path: string): string;
  /** What it means if a request fails. */
  silence: string;
  keptWhere: string;
  /** What it cannot do that the installed program can. */
  lacks: string;
}

interface State {
  equipment: Equipment;
  options: OptionRow[];
  project: string;
  revision: string;
  opening: Bundle | null;
  tile_server: string;
  has_link: boolean;
}

/** From src/serve/station/station.cpp. */
interface LinkStatus {
  address: string;
  is_wanted: boolean;
  is_heard: boolean;
  failure: string;
  /** As it was last heard. Its parameters are the text of a file. */
  aircraft?: {autopilot: string, is_wing: boolean, is_armed: boolean, height_m: number, place?: LonLat,
              parameters: string};
  delivery?: {name: string, stage: "sending" | "sent" | "failed", share: number, messages: string[]};
  /** The logs that the project does not have whole, with their size. */
  flights: {uploads: Record<string, string>, bytes: number};
}

/** From src/serve/tasks/plan_view.cpp. */
interface View {
  layers: string;
  size_m: [number, number];
  corners: LonLat[];
  flight: import("./playback.js").Flight[];
  /** These three are empty, or 0, without a fleet. */
  timeline: string;
  fleet: string;
  finish_s: number;
  profile: string;
  /** To follow "Flown". Empty without heights. */
  returns: string;
  /** Those that a surface has shown. */
  obstacles: Shape[];
  sorties: {name: string, colour: string, lift_off: string, take_off: LonLat, flight_time_s: number, waypoints: number,
            supplies: string}[];
  /** An SVG, or nothing in still air. */
  wind: string;
  /** Like "61.2 Wh, 214 photos". */
  supplies: string;
  length_m: number;
  drawn_m2: number;
  target_m2: number;
  uncovered_m2: number;
  clearance_m: number;
  is_certified: boolean;
  verdict: {level: "good" | "doubt" | "bad", text: string};
  /** The largest. */
  gaps: {area_m2: number, at: LonLat}[];
  /** Like "leaves the area at ...". */
  violations: string[];
  broken_limits: string[];
  warnings: string[];
  checklist: string[];
  assumptions: string[];
}

/** One line from a job. */
interface Reply {
  job?: string;
  error?: string;
  percent?: number;
  stage?: "flown" | "first" | "final";
  view?: View;
  files?: string[];
  notes?: string[];
}

/** All that a file can be taken as, from src/serve/tasks/inspect_task.cpp. */
interface Contents {
  project?: unknown;
  shapes?: {has_loose_points: boolean};
  flight?: {kind: "log" | "line" | "mission", tracks: LonLat[][]};
  raster?: {use: Raster["use"], is_in_doubt: boolean, values: number[], corners: LonLat[]};
  parameters?: {autopilot: string, is_wing: boolean};
  equipment?: "aircraft" | "camera";
}

type Opened = Contents & {name: string};
