// The project as it stands, and its past. Every edit goes through here.
import {newProject} from "./project.js";

const MOST_UNDOS = 200;

export let project = newProject();
/** @type {string[]} */
const past = [];
/** @type {string[]} */
const future = [];
let lastTopic = "";

/** @typedef {{undo: () => void, redo: () => void, canUndo: () => boolean, canRedo: () => boolean}} History */

/** @type {History | null} */
let sketch = null;

/**
 * "editing" comes when a drag or a keystroke begins an edit, and "changed" when it is made.
 * "replacing" comes before the site gives way to another, and "sketched" with each corner of a sketch.
 * @type {Record<"editing" | "changed" | "replacing" | "sketched", (() => void)[]>}
 */
const listeners = {editing: [], changed: [], replacing: [], sketched: []};

/** @param {keyof listeners} event @param {() => void} listener */
export const on = (event, listener) => void listeners[event].push(listener);

/** @param {keyof listeners} event */
export const announce = (event) => listeners[event].forEach((listener) => listener());

/**
 * @param {(project: Project) => void} edit
 * @param {string} topic Edits of one topic in a row are undone together.
 */
export function change(edit, topic = "") {
  const before = JSON.stringify(project);
  edit(project);
  if (JSON.stringify(project) !== before) {
    if (!topic || topic !== lastTopic) past.push(before);
    past.splice(0, past.length - MOST_UNDOS);
    future.length = 0;
    lastTopic = topic;
  }
  announce("changed");
}

/**
 * For an edit that puts the site away. It can be undone, and is kept among the earlier ones too.
 * @param {(project: Project) => void} edit
 */
export function replace(edit) {
  announce("replacing");
  change(edit);
}

/**
 * For bookkeeping, which is no step to undo.
 * @param {(project: Project) => void} edit
 */
export function amend(edit) {
  edit(project);
  announce("changed");
}

/** @param {Project} first */
export function begin(first) {
  project = first;
  announce("changed");
}

/** @param {string[]} from @param {string[]} to */
function step(from, to) {
  const text = from.pop();
  if (!text) return;
  to.push(JSON.stringify(project));
  lastTopic = "";
  begin(JSON.parse(text));
}

/** @type {History} */
const edits = {
  undo: () => step(past, future), redo: () => step(future, past),
  canUndo: () => past.length > 0, canRedo: () => future.length > 0,
};

/** That of a shape which is being drawn, and else the project's. */
export const history = () => sketch || edits;

/** @param {History | null} corners */
export function setSketch(corners) {
  sketch = corners;
  announce("sketched");
}
