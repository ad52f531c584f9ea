// Plans again after every edit, and never lets an old plan pass for the current one.
import {Refusal, ask, reasonOf, runJob} from "./api.js";
import {typed} from "./dom.js";
import {offerDownloads} from "./downloads.js";
import {markTrouble, showPicture} from "./plan_layers.js";
import {hasGround, taskFor} from "./project.js";
import {showResults, showStatus} from "./results.js";
import {clearFieldProblem, showFieldProblem} from "./settings.js";
import {forPilot, placeIn} from "./wording.js";
import * as work from "./work.js";

const progress = typed("progress", HTMLProgressElement);

let search = new AbortController();
let job = "";
/** The task that is under way or done, as text. */
let planned = "";

function outdate() {
  search.abort();
  if (job) ask("DELETE", `jobs/${job}`).catch(reasonOf);
  job = planned = "";
  offerDownloads("", []);
  progress.removeAttribute("value");
  showStatus("stale", document.querySelector(".picture") ? "Out of date. Planning again…" : "Planning…");
}

function clearPlan() {
  showPicture("plan", null);
  showPicture("flown", null);
  showResults(null);
}

/** @param {View} view @param {boolean} isFinal */
function showVerdict(view, isFinal) {
  const verdict = view.gaps > 0 ? "safe, but some ground stays uncovered" : "safe and complete";
  if (view.sorties.length === 0) showStatus("final", "Nothing is left to cover");
  else if (isFinal) showStatus("final", `Checked: ${verdict}`, view.gaps > 0);
  else showStatus("first", `First plan: ${verdict}. Looking for a quicker one…`);
}

/** @param {string} message @param {string} projectFile */
function showFailure(message, projectFile) {
  const words = forPilot(message.replace(`${projectFile}: `, "").replace(/^(\.outputs\/\S+|the mission\.\w+): /, ""));
  clearPlan();
  showStatus("failed", words);
  showFieldProblem(message, words);
  markTrouble(placeIn(message), words);
}

/** @param {ReturnType<typeof taskFor>} task @param {AbortSignal} signal */
async function plan(task, signal) {
  /** @type {View | null} */
  let flown = null;
  /** @type {View | null} */
  let final = null;
  let isDone = false;
  await runJob({...task, task: "plan"}, ({job: id, percent, stage, view, notes = [], files}) => {
    if (id) job = id;
    if (percent) progress.value = percent;
    if (stage === "flown") flown = view || null;
    else if (view) {
      final = view;
      showPicture("flown", flown);
      showPicture("plan", view);
      // The map says all that there is to say of the site itself.
      showResults(view, flown, notes.slice(1).filter((note) => !note.startsWith(`${task.name}.geojson`)));
      showVerdict(view, false);
    }
    if (!files || !final) return;
    isDone = true;
    showVerdict(final, true);
    offerDownloads(job, files);
  }, signal);
  if (!isDone) throw new Refusal("planning broke off, perhaps for lack of memory; plan the site in parts", 500);
}

function onChange() {
  const task = taskFor(work.project);
  if (JSON.stringify(task) === planned) return;
  outdate();
  clearFieldProblem();
  markTrouble(null);
  if (!hasGround(work.project)) {
    clearPlan();
    return showStatus("none", "Open or drop a site's file. Or go to your site, press Area, and click its corners.");
  }
  planned = JSON.stringify(task);
  const {signal} = (search = new AbortController());
  plan(task, signal).catch((error) => signal.aborted || showFailure(reasonOf(error), `${task.name}.geojson`));
}

export function setUpPlanning() {
  work.on("editing", outdate);
  work.on("changed", onChange);
}
