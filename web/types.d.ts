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
}

interface Project {
  name: string;
  shapes: Shape[];
  /** By the option's name, without its dashes. */
  settings: Record<string, string>;
  flown: string[];
  missions: string[];
  /** What only the page reads. `uploads` gives the id of each file by its name. */
  page: {aircraft: string, sensor: string, uploads: Record<string, string>, backdrop: string,
         /** The id of the files on the command line that it grew out of. */
         source: string};
}

interface OptionRow {
  name: string;
  kind: "quantity" | "count" | "text" | "choice" | "flag" | "file" | "files";
  form: string;
  help: string;
  usual: string;
  group: string;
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

interface State {
  options: OptionRow[];
  project: string;
  revision: string;
  opening: Bundle | null;
  tile_server: string;
}

/** From src/serve/worker/plan_view.cpp. */
interface View {
  layers: string;
  size_m: [number, number];
  corners: LonLat[];
  flight: import("./playback.js").Step[];
  profile: string;
  sorties: {colour: string, take_off: LonLat, flight_time_s: number, waypoints: number}[];
  length_m: number;
  target_m2: number;
  uncovered_m2: number;
  clearance_m: number;
  gaps: number;
  violations: number;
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
  warnings?: string[];
  shapes?: Shape[];
  start?: LonLat | null;
  project?: unknown;
  raster?: "terrain" | "picture";
  corners?: LonLat[];
}
