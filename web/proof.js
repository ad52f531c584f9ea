// The client's report on the flights of the project.
import {addressOfOutput, reasonOf, runJob} from "./api.js";
import {choose} from "./dialog.js";
import {make, typed} from "./dom.js";
import {hasGround, taskFor} from "./project.js";
import {forPilot} from "./wording.js";
import * as work from "./work.js";

/** @type {Record<string, string>} */
const LABELS = {zip: "All, with the logs", html: "Report to print", geojson: "Covered ground"};

async function links() {
  /** @type {Reply} */
  const all = {};
  const task = taskFor({...work.project, page: {...work.project.page, is_checking: false}});
  await runJob({...task, task: "proof"}, (reply) => Object.assign(all, reply));
  return (all.files || []).map((name) => make(
    "a", {className: "button", href: addressOfOutput(all.job || "", name), download: name, title: name},
    LABELS[name.replace(/.*\./, "")]));
}

export function setUpProof() {
  const button = typed("proof", HTMLButtonElement);
  work.on("changed", () => (button.hidden = work.project.flown.length === 0 || !hasGround(work.project)));
  button.onclick = async () => {
    button.disabled = true;
    const content = await links().then((found) => make("div", {className: "row"}, ...found),
                                       (error) => forPilot(reasonOf(error)));
    button.disabled = false;
    await choose("Proof for the client", [`Of ${work.project.flown.join(", ")}.`, content]);
  };
}
