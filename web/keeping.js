// Keeps the project on the server after every edit, and in the browser until the server has it.
import {Refusal, ask, reasonOf} from "./api.js";
import {choose} from "./dialog.js";
import {byId} from "./dom.js";
import {fromGeoJson, newProject, toGeoJson} from "./project.js";
import * as work from "./work.js";

const UNSAVED = "unsaved project";
const KEPT = "Kept on this computer";

let revision = "";
let newest = "";
let saving = Promise.resolve();
let keepsEarlier = false;

const textOfProject = () => JSON.stringify(toGeoJson(work.project));

/** @param {string} text */
function show(text, isBad = false) {
  byId("kept").textContent = text;
  byId("kept").classList.toggle("bad", isBad);
}

/** @param {string} text @param {boolean} keep */
async function put(text, keep) {
  ({revision} = await ask("PUT", `project?after=${revision}${keep ? "&keep" : ""}`, text));
}

/**
 * Whichever the pilot chooses, the other is kept among the earlier ones.
 * @param {string} text
 */
async function settleConflict(text) {
  /** @type {State} */
  const theirs = await ask("GET", "state");
  revision = theirs.revision;
  await put(text, true);
  choose("Another window changed the project", ["The one that you do not take is kept under Earlier."],
         ["Keep this window's", "Take the other's"]).then((choice) => {
    if (choice === 1) work.replace((project) => Object.assign(project, fromGeoJson(JSON.parse(theirs.project))));
  });
}

/** @param {string} text @param {boolean} keep */
async function save(text, keep) {
  try {
    await put(text, keep).catch((error) => {
      if (error instanceof Refusal && error.status === 409) return settleConflict(text);
      throw error;
    });
    if (text !== newest) return;
    localStorage.removeItem(UNSAVED);
    show(KEPT);
  } catch (error) {
    keepsEarlier = keepsEarlier || keep;
    show("Not kept yet: use Save", true);
    byId("kept").title = reasonOf(error);
  }
}

function onChange() {
  const text = textOfProject();
  if (text === newest) return;
  newest = text;
  show("Keeping…");
  try {
    localStorage.setItem(UNSAVED, text);
  } catch (error) { // It is too large for the browser, and an older one must not pass for it.
    localStorage.removeItem(UNSAVED);
  }
  const keep = keepsEarlier;
  keepsEarlier = false;
  saving = saving.then(() => save(text, keep));
}

/**
 * Begins with the work that was left, and keeps it from then on.
 * @param {State} state
 */
export function resumeWork(state) {
  const unsaved = localStorage.getItem(UNSAVED);
  const text = unsaved || state.project;
  const left = text ? fromGeoJson(JSON.parse(text)) : null;
  revision = state.revision;
  keepsEarlier = Boolean(unsaved) || !left;
  work.begin(left || newProject());
  newest = unsaved ? "" : textOfProject();
  if (left) show(KEPT);
  onChange();
  work.on("changed", onChange);
  work.on("replacing", () => (keepsEarlier = keepsEarlier || work.project.shapes.length > 0));
  window.addEventListener("beforeunload", (event) => {
    if (byId("kept").classList.contains("bad")) event.preventDefault();
  });
}
