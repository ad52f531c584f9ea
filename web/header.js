// The bar at the top: the project as a whole, and going to a place.
import {ask, reasonOf} from "./api.js";
import {choose} from "./dialog.js";
import {byId, make, typed} from "./dom.js";
import {saveProject} from "./downloads.js";
import {goTo} from "./map.js";
import {clearSite, fromGeoJson} from "./project.js";
import {showOpened} from "./results.js";
import {fitToShapes} from "./shapes.js";
import {forPilot} from "./wording.js";
import * as work from "./work.js";

const MOST_EARLIER = 20;

const name = typed("name", HTMLInputElement);
const place = typed("place", HTMLInputElement);

async function chooseEarlier() {
  /** @type {string[]} */
  const files = (await ask("GET", "earlier")).slice(0, MOST_EARLIER);
  const projects = await Promise.all(
    files.map(async (file) => fromGeoJson(JSON.parse(await ask("GET", `earlier/${file}`)))));
  const dates = files.map((file) => new Date(parseInt(file)).toLocaleString());
  const list = make("select", {className: "preset", ariaLabel: "Project"}, ...projects.map((project, index) => make(
    "option", {disabled: !project}, `${project ? project.name : "From a newer boustro"}, until ${dates[index]}`)));
  const isAny = projects.some(Boolean);
  const content = isAny ? [list] : ["A project that gives way to another is kept here. There is none yet."];
  if (await choose("Earlier projects", content, isAny ? ["Open"] : []) < 0) return;
  work.replace((project) => Object.assign(project, projects[list.selectedIndex]));
  fitToShapes(work.project.shapes);
}

/** @param {Event} event */
async function goToPlace(event) {
  event.preventDefault();
  try {
    goTo(await ask("POST", "place", place.value));
  } catch (error) {
    place.setCustomValidity(forPilot(reasonOf(error)));
    place.reportValidity();
  }
}

/** @param {KeyboardEvent} event */
function onShortcut(event) {
  const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {s: saveProject, ...(isTyping ? {} : {y: work.redo, z: event.shiftKey ? work.redo : work.undo})};
  const action = (event.ctrlKey || event.metaKey) && actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

export function setUpHeader() {
  work.on("changed", () => {
    if (document.activeElement !== name) name.value = work.project.name;
    document.title = `${work.project.name} – boustro`;
    typed("undo", HTMLButtonElement).disabled = !work.canUndo();
    typed("redo", HTMLButtonElement).disabled = !work.canRedo();
  });
  work.on("replacing", () => showOpened({}));
  name.onchange = () => work.change((project) => (project.name = name.value));
  byId("save").onclick = saveProject;
  byId("new").onclick = () => work.replace(clearSite);
  byId("earlier").onclick = () => chooseEarlier().catch(
    (error) => choose("Earlier projects", [forPilot(reasonOf(error))]));
  byId("undo").onclick = work.undo;
  byId("redo").onclick = work.redo;
  byId("fit").onclick = () => fitToShapes(work.project.shapes);
  byId("go").onsubmit = goToPlace;
  place.oninput = () => place.setCustomValidity("");
  document.addEventListener("keydown", onShortcut);
}
