// Keeps the project on the server after every edit. No work ever replaces other work unasked.
import {Refusal, ask, reasonOf} from "./api.js";
import {backend} from "./backend.js";
import {choose} from "./dialog.js";
import {byId} from "./dom.js";
import {hold, holdForAnyPort, leftOver, release} from "./outbox.js";
import {filesOf, fromGeoJson, newProject, toGeoJson} from "./project.js";
import {fitToShapes} from "./shapes.js";
import * as work from "./work.js";

const OTHER_IS_KEPT = "The one that you do not take is kept under Earlier.";

/** @type {import("./outbox.js").Outbox} */
const outbox = {base: "", project: "", retired: []};
let sending = Promise.resolve();

const textOfProject = () => JSON.stringify(toGeoJson(work.project));

/** @param {string} text */
const projectIn = (text) => (text ? fromGeoJson(JSON.parse(text)) : null);

/** @param {string} text */
function show(text, isBad = false) {
  byId("kept").textContent = text;
  byId("kept").classList.toggle("bad", isBad);
}

/**
 * @param {string} title
 * @param {string[]} choices To keep the present project, or to take the other.
 * @param {string} text
 */
async function offer(title, choices, text) {
  const other = projectIn(text);
  if (!other || await choose(title, [OTHER_IS_KEPT], choices) !== 1) return;
  work.replace((project) => Object.assign(project, other));
  fitToShapes(other.shapes);
}

async function sendAll() {
  while (outbox.retired.length > 0) {
    await ask("POST", "earlier", outbox.retired[0]);
    outbox.retired.shift();
  }
  const text = outbox.project;
  try {
    ({revision: outbox.base} = await ask("PUT", `project?after=${outbox.base}`, text));
  } catch (error) {
    if (!(error instanceof Refusal && error.status === 409)) throw error;
    /** @type {State} */
    const theirs = await ask("GET", "state");
    outbox.base = theirs.revision;
    if (theirs.project) outbox.retired.push(theirs.project);
    offer("Another window changed the project", ["Keep this window's", "Take the other's"], theirs.project);
    await sendAll();
    return;
  }
  if (text !== outbox.project) return hold(outbox);
  release();
  show(`Kept ${backend.keptWhere}`);
}

/** @param {unknown} error */
async function keepInBrowser(error) {
  await holdForAnyPort(outbox);
  show("Not kept yet: use Save", true);
  byId("kept").title = reasonOf(error);
}

function onChange() {
  const text = textOfProject();
  if (text === outbox.project) return;
  outbox.project = text;
  show("Keeping…");
  hold(outbox);
  sending = sending.then(sendAll).catch(keepInBrowser);
}

/**
 * Begins with the work that was left, and keeps it from then on.
 * @param {State} state
 */
export async function resumeWork(state) {
  const {outboxes, ports, forget} = await leftOver();
  const sequel = outboxes.find(({base, project}) => base === state.revision && projectIn(project));
  const strays = outboxes.filter((one) => one !== sequel && one.project !== state.project).map((one) => one.project);
  const left = projectIn(sequel ? sequel.project : state.project);
  outbox.base = state.revision;
  outbox.retired = [...outboxes.flatMap(({retired}) => retired), ...strays];
  if (!left && state.project) outbox.retired.push(state.project);
  work.begin(left || newProject());
  onChange();
  forget();
  work.on("changed", onChange);
  work.on("replacing", () => {
    if (work.project.shapes.length + filesOf(work.project).length > 0) outbox.retired.push(textOfProject());
  });
  window.addEventListener("beforeunload", (event) => {
    if (byId("kept").classList.contains("bad")) event.preventDefault();
  });
  for (const text of strays) {
    offer("An edit from while the program was down does not fit this project",
          ["Keep this project", "Take that edit"], text);
  }
  for (const port of ports) {
    choose("An edit is still in the browser", [
      `It was made while the program was down. To get it, start boustro serve --port ${port} once.`]);
  }
}
