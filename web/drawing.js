// The tools that add a shape, a pad or the goal.
import {choose} from "./dialog.js";
import {byId, make, typed} from "./dom.js";
import {select} from "./editor.js";
import {radiusBetween} from "./handles.js";
import {fromMap, map, middleOf, pixelsBetween, toMap} from "./map.js";
import {addPad} from "./pads.js";
import {areaOf, lengthOf, metresBetween} from "./measures.js";
import {FEWEST_VERTICES} from "./project.js";
import {layerOf} from "./shapes.js";
import {areaName, lengthName} from "./wording.js";
import * as work from "./work.js";

const SAME_POINT_PIXELS = 2.5;
const CLOSING_PIXELS = 10;
const LEAST_LABELLED_PIXELS = 50;
const USUAL_CORRIDOR_M = 10;
const CORNERS = "Click each corner, then the first one again.";

/** @type {Record<string, {role: Role, kind: Shape["kind"], hint: string}>} */
const TOOLS = {
  area: {role: "area", kind: "polygon", hint: `The ground to cover. ${CORNERS}`},
  no_fly: {role: "no_fly", kind: "polygon", hint: `Ground to keep out of. ${CORNERS}`},
  circle: {role: "no_fly", kind: "circle", hint: "A round no-fly zone. Click its centre, then its edge."},
  fence: {role: "fence", kind: "polygon", hint: `Where it may fly. ${CORNERS}`},
  corridor: {role: "area", kind: "line", hint: "Click along the centre line, and its last point twice."},
  pad: {role: "area", kind: "circle", hint: "Click where the aircraft can take off and land. There may be several."},
  goal: {role: "area", kind: "circle", hint: "Click where it lands, if that is not at a pad."},
};

const sketch = L.layerGroup().addTo(map);
const buttons = [...byId("tools").querySelectorAll("button")];
let tool = "";
/** @type {LonLat[]} */
let points = [];
/** @type {LonLat[]} */
let takenBack = [];

/** @type {import("./work.js").History} */
const corners = {
  undo: () => move(points, takenBack), redo: () => move(takenBack, points),
  canUndo: () => points.length > 0, canRedo: () => takenBack.length > 0,
};

/** @param {LonLat[]} from @param {LonLat[]} to */
function move(from, to) {
  to.push(...from.splice(-1));
  showSketch();
}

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

/** @param {LonLat[]} places */
function showMeasures(places) {
  const shape = shapeThrough(places);
  const line = shape.kind === "polygon" && places.length > 2 ? [...places, places[0]] : places;
  line.slice(1).forEach((to, i) => {
    if (pixelsBetween(toMap(line[i]), toMap(to)) < LEAST_LABELLED_PIXELS) return;
    const html = make("span", {}, lengthName(metresBetween(line[i], to)));
    L.marker(toMap(middleOf(line[i], to)), {icon: L.divIcon({className: "length", html, iconSize: [70, 18]}),
                                            interactive: false, keyboard: false}).addTo(sketch);
  });
  const size = shape.kind === "circle" ? `Radius ${lengthName(shape.size_m)}` : lengthName(lengthOf(line));
  byId("measure").textContent = areaOf(shape) > 0 ? `${size}, ${areaName(areaOf(shape))}` : size;
}

/** @param {LonLat[]} pointer Where the next point would be, if that is known. */
function showSketch(...pointer) {
  sketch.clearLayers();
  typed("finish", HTMLButtonElement).disabled = !canFinish();
  typed("take-back", HTMLButtonElement).disabled = points.length === 0;
  byId("measure").textContent = "";
  work.setSketch(points.length + takenBack.length > 0 ? corners : null);
  if (points.length === 0) return;
  layerOf(shapeThrough([...points, ...pointer]), {interactive: false}).addTo(sketch);
  showMeasures([...points, ...pointer]);
  for (const point of points) {
    L.circleMarker(toMap(point), {radius: 6, color: "#16191d", weight: 2, fillColor: "#fff", fillOpacity: 1,
                                  interactive: false, pane: "plan"}).addTo(sketch);
  }
}

/** @param {string} name "" for none. */
function takeTool(name) {
  tool = name;
  [points, takenBack] = [[], []];
  showSketch();
  for (const button of buttons) button.setAttribute("aria-pressed", String(button.dataset.tool === tool));
  byId("map").classList.toggle("drawing", tool !== "");
  byId("hint").hidden = !tool;
  if (!tool) return;
  byId("hint-text").textContent = TOOLS[tool].hint;
  byId("finish").hidden = byId("take-back").hidden = TOOLS[tool].kind === "circle";
  select(-1);
  byId("map").focus();
}

function finish() {
  const shape = shapeThrough(points);
  takeTool("");
  work.change((project) => project.shapes.push(shape));
  select(work.project.shapes.length - 1);
}

/** @param {string} name */
async function changeTool(name) {
  if (points.length > 1) {
    const choices = [canFinish() ? "Finish it" : "Go on drawing", "Throw it away"];
    const choice = await choose("The shape is not finished", [], choices);
    if (choice === 0 && canFinish()) finish();
    else if (choice !== 1) return;
  }
  takeTool(name);
}

/**
 * Within a small part of the shortest side, so that a narrow barn gets all its corners.
 * @param {L.LatLng} place
 */
function closesOutline(place) {
  const sides = points.slice(1).map((point, i) => pixelsBetween(toMap(points[i]), toMap(point)));
  const pixels = Math.max(SAME_POINT_PIXELS, Math.min(CLOSING_PIXELS, Math.min(...sides) / 3));
  return TOOLS[tool].kind === "polygon" && canFinish() && pixelsBetween(toMap(points[0]), place) < pixels;
}

/** @param {L.LatLng} place */
function addPoint(place) {
  const name = tool;
  if (name === "pad" || name === "goal") {
    takeTool("");
    return addPad(name, fromMap(place));
  }
  const isRepeated = points.length > 0 && pixelsBetween(toMap(points[points.length - 1]), place) < SAME_POINT_PIXELS;
  if (isRepeated || closesOutline(place)) return canFinish() && finish();
  points.push(fromMap(place));
  takenBack = [];
  return TOOLS[tool].kind === "circle" && points.length === 2 ? finish() : showSketch();
}

export function setUpDrawing() {
  for (const button of buttons) {
    button.onclick = () => changeTool(button.dataset.tool === tool ? "" : button.dataset.tool || "");
  }
  map.on("click", (event) => tool && addPoint(event.latlng));
  map.on("mousemove", (event) => tool && showSketch(fromMap(event.latlng)));
  // Only the keyboard aims with the middle of the map.
  map.on("moveend", () => tool &&
    showSketch(...(byId("map").matches(":focus-visible") ? [fromMap(map.getCenter())] : [])));
  byId("finish").onclick = finish;
  byId("take-back").onclick = corners.undo;
  byId("cancel").onclick = () => takeTool("");
  byId("map").addEventListener("keydown", (event) => {
    if (!tool || event.target !== byId("map")) return;
    if (event.key === "Enter") addPoint(map.getCenter());
    if (event.key === "Backspace") corners.undo();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !typed("dialog", HTMLDialogElement).open) takeTool("");
  });
  takeTool("");
}
