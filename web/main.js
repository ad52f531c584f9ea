import {ask, reasonOf} from "./api.js";
import {setUpAttachments} from "./attachments.js";
import {backend} from "./backend.js";
import {setUpBackground} from "./background.js";
import {byId} from "./dom.js";
import {setUpDrawing} from "./drawing.js";
import {setUpEditor} from "./editor.js";
import {setUpHeader} from "./header.js";
import {resumeWork} from "./keeping.js";
import {setUpLink} from "./link.js";
import {openBundle, setUpOpening} from "./opening.js";
import {setUpPlanning} from "./planning.js";
import {addEquipment} from "./presets.js";
import {setUpProof} from "./proof.js";
import {setUpResults} from "./results.js";
import {setUpSettings} from "./settings.js";
import {fitToShapes} from "./shapes.js";
import {setUpVerdict, showStatus} from "./verdict.js";
import {forPilot} from "./wording.js";
import * as work from "./work.js";

/** @param {State} state */
async function start(state) {
  byId("lacks").textContent = backend.lacks;
  addEquipment(state.equipment);
  setUpHeader();
  setUpBackground(state.tile_server);
  setUpEditor();
  setUpDrawing();
  setUpSettings(state.options);
  setUpAttachments();
  setUpOpening();
  setUpResults();
  setUpVerdict();
  setUpPlanning();
  setUpProof();
  await resumeWork(state);
  if (state.has_link) setUpLink();
  fitToShapes(work.project.shapes);
  // The files on the command line are opened once: neither a reload nor a restart undoes the work on them.
  const {opening} = state;
  if (!opening || sessionStorage.getItem(location.pathname)) return;
  if (work.project.page.source !== opening.id) await openBundle(opening, true);
  sessionStorage.setItem(location.pathname, "opened");
  work.amend((project) => (project.page.source = opening.id));
}

ask("GET", "state").then(
  start, (error) => showStatus({state: "failed", words: forPilot(reasonOf(error)), isBad: true}));
