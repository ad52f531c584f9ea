// Shows the site, and lets the pilot select a shape and change it.
import {ask, reasonOf} from "./api.js";
import {choose} from "./dialog.js";
import {byId, make, typed} from "./dom.js";
import {abandonDrag, addHandle, gripsOf} from "./handles.js";
import {map} from "./map.js";
import {areaOf} from "./measures.js";
import {addPadHandles, deletePad, isPad, showPadPanel} from "./pads.js";
import {FEWEST_VERTICES} from "./project.js";
import {ROLE_NAMES, layerOf} from "./shapes.js";
import {areaName, forPilot} from "./wording.js";
import * as work from "./work.js";

const shapeLayers = L.layerGroup().addTo(map);
const selectedLayer = L.layerGroup().addTo(map);
const handles = L.layerGroup().addTo(map);
const list = typed("shapes", HTMLSelectElement);
const role = typed("role", HTMLSelectElement);
const size = typed("size", HTMLInputElement);
const height = typed("height", HTMLInputElement);
const naming = typed("shape-name", HTMLInputElement);

let selected = -1;
/** The key of the handle that was last used. */
let chosen = "";
let shapeCount = 0;
/**
 * The shape that each field is being typed in for.
 * @type {Map<HTMLInputElement, Shape | undefined>}
 */
const beingSized = new Map();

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
    handle.classList.toggle("chosen", handle.getAttribute("data-key") === key && !isPad(key));
  }
  const shape = selectedShape();
  showPadPanel(key);
  byId("shape").hidden = !shape || !byId("pad").hidden;
  typed("delete-vertex", HTMLButtonElement).disabled = !shape || !chosenVertexOf(shape);
}

function renderHandles() {
  const hadFocus = document.activeElement instanceof HTMLElement && document.activeElement.dataset.key;
  const key = chosen;
  abandonDrag();
  handles.clearLayers();
  const shape = selectedShape();
  const grips = shape ? gripsOf(shape) : [];
  byId("too-many").hidden = grips !== null;
  const elements = addPadHandles(handles).concat((grips || []).map((grip) => addHandle(grip, handles, {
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
  for (const element of elements) element.onfocus = element.onclick = () => markChosen(element.dataset.key || "");
  markChosen(key);
  const again = elements.find((element) => element.dataset.key === key);
  if (hadFocus) (again || byId("map")).focus({preventScroll: true});
}

/** @param {Shape} shape */
const titleOf = (shape) =>
  (shape.name ? `${shape.name} (${ROLE_NAMES[shape.role].toLowerCase()})` : ROLE_NAMES[shape.role]);

function renderPanel() {
  const {shapes} = work.project;
  list.replaceChildren(make("option", {value: "-1"}, "Select a shape"), ...shapes.map((shape, index) => make(
    "option", {value: String(index)}, `${index + 1}. ${titleOf(shape)}`)));
  list.value = String(selected);
  const shape = selectedShape();
  if (!shape) return;
  if (naming.value !== (shape.name || "")) naming.value = shape.name || "";
  byId("shape-area").textContent = areaName(areaOf(shape));
  role.replaceChildren(...Object.entries(ROLE_NAMES).map(([value, name]) => make(
    "option", {value, disabled: value === "fence" && shape.kind === "line"}, name)));
  role.value = shape.role;
  byId("sizing").hidden = shape.kind === "polygon";
  byId("delete-vertex").hidden = shape.kind === "circle";
  byId("size-name").textContent = shape.kind === "circle" ? "Radius" : "Width";
  byId("height-field").hidden = shape.role !== "no_fly";
  if (!beingSized.has(size)) size.value = String(shape.size_m);
  if (!beingSized.has(height)) height.value = String(shape.height_m || "");
}

/**
 * The program reads the number, as it reads all others. A zone may have no height.
 * @param {HTMLInputElement} field
 */
async function commitSize(field) {
  const shape = beingSized.get(field);
  if (!beingSized.delete(field) || !shape) return;
  try {
    const length_m = field === height && !field.value.trim() ? undefined : await ask("POST", "length", field.value);
    work.change(() => (shape[field === height ? "height_m" : "size_m"] = length_m));
  } catch (error) {
    await choose("The size was not changed", [forPilot(reasonOf(error))]);
    work.announce("changed");
  }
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
  if (event.key !== "Delete" && event.key !== "Backspace") return;
  if (isPad(chosen)) deletePad(chosen);
  else if (selectedShape()) (chosen.includes(":") ? deleteVertex : deleteShape)();
}

export function setUpEditor() {
  work.on("changed", () => {
    // Once shapes come or go, an index may mean another.
    if (work.project.shapes.length !== shapeCount) selected = -1;
    render();
  });
  map.on("click", () => (selected >= 0 || chosen) && select(-1));
  map.on("zoomend", render);
  map.on("moveend", renderHandles);
  byId("map").addEventListener("keydown", onKey);
  document.addEventListener("keydown", (event) => event.key === "Escape" && select(-1));
  list.onchange = () => select(Number(list.value));
  role.onchange = () => work.change((project) => (project.shapes[selected].role = /** @type {Role} */ (role.value)));
  for (const field of [size, height]) {
    field.oninput = () => {
      beingSized.set(field, selectedShape());
      work.announce("editing");
    };
    field.onchange = field.onblur = () => commitSize(field);
  }
  naming.oninput = () => work.change(
    ({shapes}) => (shapes[selected].name = naming.value || undefined), `name ${selected}`);
  byId("delete-vertex").onclick = deleteVertex;
  byId("delete-shape").onclick = deleteShape;
}
