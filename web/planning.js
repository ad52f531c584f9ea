// Plans or checks again after every edit, and never lets an old result pass for the current one.
import {Refusal, ask, inspect, reasonOf, runJob} from "./api.js";
import {typed} from "./dom.js";
import {offerDownloads} from "./downloads.js";
import {showFailureAtField} from "./field_problems.js";
import {offerSorties} from "./link.js";
import {showPicture, showTracks} from "./plan_layers.js";
import {hasGround, taskFor} from "./project.js";
import {showResults} from "./results.js";
import {showOutdated, showStatus, showVerdictOnMission, showVerdictOnPlan} from "./verdict.js";
import {forPilot} from "./wording.js";
import * as work from "./work.js";

/** @typedef {ReturnType<typeof taskFor>} Task */

const progress = typed("progress", HTMLProgressElement);

let search = new AbortController();
let job = "";
/** The task that is under way or done, as text. */
let planned = "";
let shownKind = "";

function outdate() {
  search.abort();
  if (job) ask("DELETE", `jobs/${job}`).catch(reasonOf);
  job = planned = "";
  offerDownloads("", []);
  offerSorties("", []);
  progress.removeAttribute("value");
  const doing = work.project.page.is_checking ? "Checking" : "Planning";
  showOutdated(document.querySelector(".picture") ? `Out of date. ${doing} again…` : `${doing}…`);
}

function clearPlan() {
  showPicture("plan", null);
  showPicture("flown", null);
  showResults(null);
  showStatus({state: "none", words: ""});
}

/** @type {(message: string, task: Task) => string} */
const withoutOwnFiles = (message, {name}) =>
  message.replace(`${name}.geojson: `, "").replace(/^(\.outputs\/\S+|the mission\.\w+): /, "");

/** @param {string} message */
function showFailure(message) {
  clearPlan();
  showStatus({state: "failed", words: forPilot(message), isBad: true, cause: message});
  showFailureAtField(message);
}

/** @param {Task} task @param {AbortSignal} signal */
async function run(task, signal) {
  /** @type {View | null} */
  let flown = null;
  /** @type {View | null} */
  let final = null;
  let isDone = false;
  /** @type {(view: View, isFinal: boolean) => void} */
  const showVerdict = (view, isFinal) =>
    (task.task === "check" ? showVerdictOnMission(view, task.paths) : showVerdictOnPlan(view, flown, isFinal));
  await runJob(task, ({job: id, percent, stage, view, notes = [], files}) => {
    if (id) job = id;
    if (percent) progress.value = percent;
    if (stage === "flown") flown = view || null;
    else if (view) {
      final = {...view, warnings: view.warnings.map((message) => withoutOwnFiles(message, task))};
      showPicture("flown", flown);
      showPicture("plan", view);
      // The map says all that there is to say of the site itself.
      showResults(view, flown, notes.slice(1).filter((note) => !note.startsWith(`${task.name}.geojson`)));
      showVerdict(final, false);
      showFailureAtField(null);
    }
    if (!files || !final) return;
    isDone = true;
    showVerdict(final, true);
    offerDownloads(job, files);
    offerSorties(job, files);
  }, signal);
  if (!isDone) throw new Refusal("planning broke off, perhaps for lack of memory; plan the site in parts", 500);
}

/** @param {Task} task @param {AbortSignal} signal */
async function awaitSite({paths, uploads}, signal) {
  clearPlan();
  const drawIt = "Open or drop a site's file. Or go to your site, press Area, and click its corners.";
  showStatus({state: "none", words: paths.length > 0 ? `${paths[0]} is not checked yet, as it has no site. ${drawIt}`
                                                     : drawIt});
  for (const name of [...paths, ...work.project.flown]) {
    const {flight} = await inspect(name, uploads[name], signal);
    if (flight && !signal.aborted) showTracks(flight.tracks);
  }
}

function onChange() {
  const task = taskFor(work.project);
  if (JSON.stringify(task) === planned) return;
  // Our plan and another's mission are never seen in each other's place.
  if (task.task !== shownKind) clearPlan();
  shownKind = task.task;
  outdate();
  showFailureAtField("");
  planned = JSON.stringify(task);
  const {signal} = (search = new AbortController());
  (hasGround(work.project) ? run : awaitSite)(task, signal).catch(
    (error) => signal.aborted || showFailure(withoutOwnFiles(reasonOf(error), task)));
}

export function setUpPlanning() {
  work.on("editing", outdate);
  work.on("changed", onChange);
}
