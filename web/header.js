// The bar at the top: the project as a whole, and going to a place.
import {ask, reasonOf} from "./api.js";
import {choose} from "./dialog.js";
import {byId, typed} from "./dom.js";
import {saveProject} from "./downloads.js";
import {chooseEarlier} from "./earlier.js";
import {goTo} from "./map.js";
import {planCorners} from "./plan_layers.js";
import {clearSite} from "./project.js";
import {fitToShapes} from "./shapes.js";
import {forPilot} from "./wording.js";
import * as work from "./work.js";

const name = typed("name", HTMLInputElement);
const place = typed("place", HTMLInputElement);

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
  const {undo, redo} = work.history();
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {s: saveProject, ...(isTyping ? {} : {y: redo, z: event.shiftKey ? redo : undo})};
  const action = (event.ctrlKey || event.metaKey) && actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

function showHistory() {
  typed("undo", HTMLButtonElement).disabled = !work.history().canUndo();
  typed("redo", HTMLButtonElement).disabled = !work.history().canRedo();
}

export function setUpHeader() {
  work.on("changed", () => {
    if (name.value !== work.project.name) name.value = work.project.name;
    document.title = `${work.project.name} – boustro`;
    showHistory();
  });
  work.on("sketched", showHistory);
  name.oninput = () => work.change((project) => (project.name = name.value), "name");
  byId("save").onclick = saveProject;
  byId("new").onclick = () => work.replace(clearSite);
  byId("earlier").onclick = () => chooseEarlier().catch(
    (error) => choose("Earlier projects", [forPilot(reasonOf(error))]));
  byId("undo").onclick = () => work.history().undo();
  byId("redo").onclick = () => work.history().redo();
  byId("fit").onclick = () => fitToShapes(work.project.shapes, planCorners());
  byId("go").onsubmit = goToPlace;
  place.oninput = () => place.setCustomValidity("");
  document.addEventListener("keydown", onShortcut);
}
