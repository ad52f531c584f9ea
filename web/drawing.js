// The tools that add a shape, or set the start.
import {byId, typed} from "./dom.js";
import {select} from "./editor.js";
import {radiusBetween} from "./handles.js";
import {fromMap, map, pixelsBetween, toMap} from "./map.js";
import {FEWEST_VERTICES} from "./project.js";
import {layerOf} from "./shapes.js";
import * as work from "./work.js";

const SAME_POINT_PIXELS = 10;
const USUAL_CORRIDOR_M = 10;
const CORNERS = "Click each corner, then the first one again.";

/** @type {Record<string, {role: Role, kind: Shape["kind"], hint: string}>} */
const TOOLS = {
  area: {role: "area", kind: "polygon", hint: `The ground to cover. ${CORNERS}`},
  no_fly: {role: "no_fly", kind: "polygon", hint: `Ground to keep out of. ${CORNERS}`},
  circle: {role: "no_fly", kind: "circle", hint: "A round no-fly zone. Click its centre, then its edge."},
  fence: {role: "fence", kind: "polygon", hint: `Where it may fly. ${CORNERS}`},
  corridor: {role: "area", kind: "line", hint: "Click along the centre line, and its last point twice."},
  start: {role: "area", kind: "circle", hint: "Click where the aircraft takes off."},
};

const sketch = L.layerGroup().addTo(map);
const buttons = [...byId("tools").querySelectorAll("button")];
let tool = "";
/** @type {LonLat[]} */
let points = [];

/**
 * @param {LonLat[]} places
 * @returns {Shape}
 */
function shapeThrough(places) {
  const {role, kind} = TOOLS[tool];
  if (kind !== "circle") return {role, kind, rings: [places], size_m: kind === "line" ? USUAL_CORRIDOR_M : 0};
  return {role, kind, rings: [[places[0]]], size_m: radiusBetween(places[0], places[places.length - 1])};
}

const canFinish = () => tool !== "" && TOOLS[tool].kind !== "circle" &&
  points.length >= FEWEST_VERTICES[TOOLS[tool].kind];

/** @param {LonLat[]} pointer Where the next point would be, if that is known. */
function showSketch(...pointer) {
  sketch.clearLayers();
  typed("finish", HTMLButtonElement).disabled = !canFinish();
  if (points.length === 0) return;
  layerOf(shapeThrough([...points, ...pointer]), {interactive: false}).addTo(sketch);
  for (const point of points) {
    L.circleMarker(toMap(point), {radius: 6, color: "#16191d", weight: 2, fillColor: "#fff", fillOpacity: 1,
                                  interactive: false, pane: "plan"}).addTo(sketch);
  }
}

/** @param {string} name "" for none. */
function takeTool(name) {
  tool = name;
  points = [];
  showSketch();
  for (const button of buttons) button.setAttribute("aria-pressed", String(button.dataset.tool === tool));
  byId("map").classList.toggle("drawing", tool !== "");
  byId("hint").hidden = !tool;
  if (!tool) return;
  byId("hint-text").textContent = TOOLS[tool].hint;
  byId("finish").hidden = TOOLS[tool].kind === "circle";
  select(-1);
  byId("map").focus();
}

function finish() {
  const shape = shapeThrough(points);
  takeTool("");
  work.change((project) => project.shapes.push(shape));
  select(work.project.shapes.length - 1);
}

/** @param {L.LatLng} place */
function addPoint(place) {
  if (tool === "start") {
    takeTool("");
    return work.change((project) => (project.settings.start = fromMap(place).join(",")));
  }
  const {kind} = TOOLS[tool];
  /** @type {(point: LonLat | undefined, pixels: number) => boolean} */
  const isAt = (point, pixels) => point !== undefined && pixelsBetween(toMap(point), place) < pixels;
  if (isAt(points[points.length - 1], kind === "circle" ? 2 : SAME_POINT_PIXELS) ||
      (kind === "polygon" && isAt(points[0], SAME_POINT_PIXELS))) {
    return canFinish() && finish();
  }
  points.push(fromMap(place));
  return kind === "circle" && points.length === 2 ? finish() : showSketch();
}

export function setUpDrawing() {
  for (const button of buttons) {
    button.onclick = () => takeTool(button.dataset.tool === tool ? "" : button.dataset.tool || "");
  }
  map.on("click", (event) => tool && addPoint(event.latlng));
  map.on("mousemove", (event) => tool && showSketch(fromMap(event.latlng)));
  map.on("moveend", () => tool && showSketch(fromMap(map.getCenter())));
  byId("finish").onclick = finish;
  byId("cancel").onclick = () => takeTool("");
  byId("map").addEventListener("keydown", (event) => {
    if (!tool || event.target !== byId("map")) return;
    if (event.key === "Enter") addPoint(map.getCenter());
    if (event.key === "Backspace" && points.pop()) showSketch();
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && takeTool(""));
  takeTool("");
}
