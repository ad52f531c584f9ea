// Shows the site, and lets the pilot select a shape and change it.
import {byId, make, typed} from "./dom.js";
import {addHandle, gripsOf} from "./handles.js";
import {map} from "./map.js";
import {FEWEST_VERTICES} from "./project.js";
import {ROLE_NAMES, layerOf} from "./shapes.js";
import * as work from "./work.js";

const shapeLayers = L.layerGroup().addTo(map);
const selectedLayer = L.layerGroup().addTo(map);
const handles = L.layerGroup().addTo(map);
const list = typed("shapes", HTMLSelectElement);
const role = typed("role", HTMLSelectElement);
const size = typed("size", HTMLInputElement);

let selected = -1;
/** The key of the handle that was last used. */
let chosen = "";
let shapeCount = 0;

/** @type {() => Shape | undefined} */
const selectedShape = () => work.project.shapes[selected];

/** @param {number} index -1 for none. */
export function select(index) {
  selected = index;
  chosen = "";
  render();
}

/** @param {Shape} shape */
function showSelected(shape) {
  selectedLayer.clearLayers();
  layerOf(shape, {weight: 4}).addTo(selectedLayer);
}

/** @param {Shape} shape */
function chosenVertexOf(shape) {
  const [ring, vertex] = chosen.split(":").map(Number);
  const count = vertex >= 0 && shape.rings[ring] ? shape.rings[ring].length : 0;
  return vertex < count && (ring > 0 || count > FEWEST_VERTICES[shape.kind]) ? {ring, vertex} : null;
}

/** @param {string} key */
function markChosen(key) {
  chosen = key;
  for (const handle of byId("map").querySelectorAll(".handle")) {
    handle.classList.toggle("chosen", handle.getAttribute("data-key") === key && key !== "start");
  }
  const shape = selectedShape();
  typed("delete-vertex", HTMLButtonElement).disabled = !shape || !chosenVertexOf(shape);
}

function addStartHandle() {
  const place = (work.project.settings.start || "").split(",").map(Number);
  if (place.length !== 2 || !place.every(Number.isFinite)) return [];
  return [addHandle({key: "start", place: [place[0], place[1]], kind: "start", title: "Start"}, handles, {
    move: (to, topic) => work.change((project) => (project.settings.start = to.join(",")), topic),
  })];
}

function renderHandles() {
  const hadFocus = document.activeElement instanceof HTMLElement && document.activeElement.dataset.key;
  const key = chosen;
  handles.clearLayers();
  const shape = selectedShape();
  const grips = shape ? gripsOf(shape) : [];
  byId("too-many").hidden = grips !== null;
  const elements = addStartHandle().concat((grips || []).map((grip) => addHandle(grip, handles, {
    preview: (to) => {
      const copy = JSON.parse(JSON.stringify(shape));
      grip.move(copy, to);
      showSelected(copy);
    },
    move: (to, topic) => {
      chosen = grip.becomes || grip.key;
      work.change((project) => grip.move(project.shapes[selected], to), topic && `${selected} ${topic}`);
    },
  })));
  for (const element of elements) element.onfocus = () => markChosen(element.dataset.key || "");
  markChosen(key);
  const again = elements.find((element) => element.dataset.key === key);
  if (hadFocus) (again || byId("map")).focus({preventScroll: true});
}

function renderPanel() {
  const {shapes} = work.project;
  list.replaceChildren(make("option", {value: "-1"}, "Select a shape"), ...shapes.map((shape, index) => make(
    "option", {value: String(index)}, `${index + 1}. ${ROLE_NAMES[shape.role]} ${shape.name || ""}`)));
  list.value = String(selected);
  const shape = selectedShape();
  byId("shape").hidden = !shape;
  if (!shape) return;
  role.replaceChildren(...Object.entries(ROLE_NAMES).map(([value, name]) => make(
    "option", {value, disabled: value === "fence" && shape.kind === "line"}, name)));
  role.value = shape.role;
  byId("sizing").hidden = shape.kind === "polygon";
  byId("delete-vertex").hidden = shape.kind === "circle";
  byId("size-name").textContent = shape.kind === "circle" ? "Radius" : "Width";
  size.valueAsNumber = shape.size_m;
}

function render() {
  const {shapes} = work.project;
  if (!selectedShape()) selected = -1;
  shapeCount = shapes.length;
  shapeLayers.clearLayers();
  selectedLayer.clearLayers();
  shapes.forEach((shape, index) => {
    if (index === selected) showSelected(shape);
    else layerOf(shape).on("click", () => select(index)).addTo(shapeLayers);
  });
  renderHandles();
  renderPanel();
}

const deleteShape = () => work.change((project) => project.shapes.splice(selected, 1));

function deleteVertex() {
  work.change((project) => {
    const {rings, kind} = project.shapes[selected];
    const at = chosenVertexOf(project.shapes[selected]);
    if (!at) return;
    rings[at.ring].splice(at.vertex, 1);
    if (rings[at.ring].length < FEWEST_VERTICES[kind]) rings.splice(at.ring, 1);
    chosen = "";
  });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === "Escape") select(-1);
  if (event.key !== "Delete" && event.key !== "Backspace") return;
  if (chosen === "start") work.change((project) => delete project.settings.start);
  else if (selectedShape()) (chosen.includes(":") ? deleteVertex : deleteShape)();
}

export function setUpEditor() {
  work.on("changed", () => {
    // Once shapes come or go, an index may mean another.
    if (work.project.shapes.length !== shapeCount) selected = -1;
    render();
  });
  map.on("click", () => selected >= 0 && select(-1));
  map.on("zoomend", render);
  map.on("moveend", renderHandles);
  byId("map").addEventListener("keydown", onKey);
  list.onchange = () => select(Number(list.value));
  role.onchange = () => work.change((project) => (project.shapes[selected].role = /** @type {Role} */ (role.value)));
  size.oninput = () => work.announce("editing");
  size.onchange = size.onblur = () => work.change((project) => {
    if (size.valueAsNumber > 0 && selectedShape()) project.shapes[selected].size_m = size.valueAsNumber;
  });
  byId("delete-vertex").onclick = deleteVertex;
  byId("delete-shape").onclick = deleteShape;
}
