// The marks by which vertices are dragged, added and deleted, with a pointer or with keys.
import {byId} from "./dom.js";
import {fromMap, map, markerAt, middleOf, pixelsBetween, toMap} from "./map.js";
import {metresBetween} from "./measures.js";
import {metresPerPixel, rimOf} from "./shapes.js";
import * as work from "./work.js";

const MOST_HANDLES = 300;
const LEAST_EDGE_PIXELS = 56;
const LEAST_RIM_PIXELS = 40;

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

/** @type {(event: Event) => boolean} */
const isOnHandle = ({target}) => target instanceof Element && target.classList.contains("handle");

// A quick drag can end beside its handle, and the browser then reports a click on the map.
let beganOnHandle = false;
let isDragging = false;
byId("frame").addEventListener("pointerdown", (event) => (beganOnHandle = isOnHandle(event)), true);
byId("frame").addEventListener("click", (event) => {
  if (beganOnHandle && !isOnHandle(event)) event.stopPropagation();
  beganOnHandle = false;
}, true);

/**
 * @typedef {object} Grip
 * @property {string} key Its "ring:vertex" if it is a vertex. Unique within the shape.
 * @property {LonLat} place
 * @property {"vertex" | "middle" | "pad" | "start" | "goal"} kind
 * @property {string} title
 * @property {string} [becomes] The key of the vertex that moving it adds.
 */
/** @typedef {Grip & {move: (shape: Shape, to: LonLat) => void}} ShapeGrip */

/**
 * @param {Shape} circle
 * @returns {ShapeGrip[]}
 */
function gripsOfCircle(circle) {
  // The mark of a small circle's rim stands off, or it would cover that of the centre.
  const stand_off_m = Math.max(0, LEAST_RIM_PIXELS * metresPerPixel(circle.rings[0][0]) - circle.size_m);
  const scale = circle.size_m / (circle.size_m + stand_off_m);
  return [
    {key: "centre", place: circle.rings[0][0], kind: "vertex", title: "Centre",
     move: (shape, to) => (shape.rings = [[to]])},
    {key: "rim", place: rimOf({...circle, size_m: circle.size_m + stand_off_m}), kind: "middle", title: "Radius",
     move: (shape, to) => (shape.size_m = radiusBetween(shape.rings[0][0], to, scale))},
  ];
}

/** @type {(centre: LonLat, rim: LonLat, scale?: number) => number} */
export const radiusBetween = (centre, rim, scale = 1) => Math.ceil(10 * scale * metresBetween(centre, rim) + 1e-6) / 10;

/** @param {boolean} begins */
function setDragging(begins) {
  isDragging = begins;
  // A zoom would draw the handles anew, under the pointer.
  for (const zoom of [map.scrollWheelZoom, map.touchZoom]) zoom[begins ? "disable" : "enable"]();
}

/** For when the handles go. A drag that is under way then changes nothing. */
export function abandonDrag() {
  if (!isDragging) return;
  setDragging(false);
  queueMicrotask(() => work.announce("changed"));
}

/**
 * Those in view, or nothing if they are too many to be of use.
 * @param {Shape} shape
 * @returns {ShapeGrip[] | null}
 */
export function gripsOf(shape) {
  if (shape.kind === "circle") return gripsOfCircle(shape);
  const view = map.getBounds();
  /** @type {ShapeGrip[]} */
  const grips = [];
  shape.rings.forEach((ring, r) => ring.forEach((place, v) => {
    grips.push({key: `${r}:${v}`, place, kind: "vertex", title: `Vertex ${v + 1}`,
                move: (edited, to) => (edited.rings[r][v] = to)});
    const [from, next] = [toMap(place), toMap(ring[(v + 1) % ring.length])];
    if ((shape.kind === "line" && v === ring.length - 1) || pixelsBetween(from, next) < LEAST_EDGE_PIXELS) return;
    grips.push({key: `after ${r}:${v}`, becomes: `${r}:${v + 1}`, kind: "middle", title: "Add a vertex",
                place: middleOf(place, fromMap(next)),
                move: (edited, to) => edited.rings[r].splice(v + 1, 0, to)});
  }));
  const visible = grips.filter((grip) => view.contains(toMap(grip.place)));
  return visible.length <= MOST_HANDLES ? visible : null;
}

/**
 * @param {Grip} grip
 * @param {L.LayerGroup} group
 * @param {{preview?: (to: LonLat) => void, move: (to: LonLat, topic?: string) => void}} actions
 */
export function addHandle(grip, group, actions) {
  const marker = markerAt(toMap(grip.place), grip.kind, {draggable: true, title: grip.title}).addTo(group);
  const place = () => fromMap(marker.getLatLng());
  marker.on("dragstart", () => {
    setDragging(true);
    work.announce("editing");
  });
  marker.on("drag", () => actions.preview && actions.preview(place()));
  // Leaflet still uses the marker after this event, and the edit replaces it.
  marker.on("dragend", () => queueMicrotask(() => {
    if (!isDragging) return;
    setDragging(false);
    actions.move(place());
  }));
  const element = marker.getElement();
  element.dataset.key = grip.key;
  element.setAttribute("role", "button");
  const press = () => grip.becomes && actions.move(grip.place);
  marker.on("click", () => queueMicrotask(press));
  element.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    if (event.key === "Enter") press();
    if (!arrow) return;
    event.preventDefault();
    const {x, y} = map.latLngToContainerPoint(marker.getLatLng());
    const pixels = event.shiftKey ? 20 : 4;
    actions.move(fromMap(map.containerPointToLatLng([x + arrow[0] * pixels, y + arrow[1] * pixels])), grip.key);
  };
  return element;
}
