// Marks every wrong field, and shows what follows from a field in the one that it stands in for.
import {answerTo} from "./api.js";
import {byId, make} from "./dom.js";
import {forPilot, optionsIn} from "./wording.js";

/** @type {{problems: Record<string, string>, results: Record<string, string>}} */
let found = {problems: {}, results: {}};
/** @type {string | null} */
let failure = "";
let checking = new AbortController();
let checked = "";

/** @param {string} name */
const inputOf = (name) => document.getElementById(`set-${name}`);

export function markFields() {
  const blamed = failure && optionsIn(failure).find(inputOf);
  // A plan that is there has the last word, as it knows the aircraft's parameters.
  const problems = failure === null ? {} : {...found.problems, ...(blamed && {[blamed]: failure})};
  for (const note of byId("settings").querySelectorAll(".problem")) note.remove();
  for (const input of byId("settings").querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  for (const [name, message] of Object.entries(problems)) {
    const input = inputOf(name);
    if (!input) continue;
    input.setAttribute("aria-invalid", "true");
    input.closest(".field")?.append(make("p", {className: "problem"}, forPilot(message)));
    input.closest("details")?.setAttribute("open", "");
  }
  for (const name of ["altitude", "gsd"]) {
    inputOf(name)?.setAttribute("placeholder", name in found.results ? `= ${found.results[name]}` : "");
  }
}

/** @param {string | null} message "" while there is no result, and null once there is a plan. */
export function showFailureAtField(message) {
  failure = message;
  markFields();
  if (message) byId("settings").querySelector(".problem")?.scrollIntoView({block: "nearest"});
}

/** @param {Record<string, string>} settings */
export async function checkFields(settings) {
  if (JSON.stringify(settings) === checked) return;
  checked = JSON.stringify(settings);
  checking.abort();
  const {signal} = (checking = new AbortController());
  found = {problems: {}, results: {}};
  // The plan tells of a server that does not answer.
  const answer = await answerTo({task: "settings", settings}, signal).catch(() => null);
  if (!answer || signal.aborted) return;
  found = answer;
  markFields();
}
