// The start and the goal, which the settings hold as text.
import {ask} from "./api.js";
import {byId} from "./dom.js";
import {addHandle} from "./handles.js";
import {sentence} from "./wording.js";
import * as work from "./work.js";

const PADS = /** @type {const} */ (["start", "goal"]);

/** @param {string} key */
export const isPad = (key) => PADS.some((pad) => pad === key);

/** @param {string} key */
export const deletePad = (key) => work.change(({settings}) => delete settings[key]);

/** @param {string} key Of the chosen handle. */
export function showPadPanel(key) {
  byId("pad").hidden = !isPad(key) || !work.project.settings[key];
  byId("delete-pad").textContent = `Delete the ${key}`;
  byId("delete-pad").onclick = () => deletePad(key);
}

/**
 * A project may spell a place with compass letters, or in MGRS.
 * @param {string} key
 * @param {string} text
 */
async function respell(key, text) {
  const place = await ask("POST", "place", text).catch(() => null);
  if (place && work.project.settings[key] === text) work.amend(({settings}) => (settings[key] = place.join(",")));
}

/** @param {L.LayerGroup} group */
export const addPadHandles = (group) => PADS.flatMap((key) => {
  const text = work.project.settings[key] || "any";
  const place = text.trim().split(/[ ,]+/).map(Number);
  if (place.length !== 2 || !place.every(Number.isFinite)) {
    if (text !== "any") respell(key, text);
    return [];
  }
  return [addHandle({key, place: [place[0], place[1]], kind: key, title: sentence(key)}, group, {
    move: (to, topic) => work.change(({settings}) => (settings[key] = to.join(",")), topic),
  })];
});
