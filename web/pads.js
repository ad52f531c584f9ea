// The pads, the goal, and the start that a file may bring. The project holds them as text.

import {ask} from "./api.js";
import {byId} from "./dom.js";
import {addHandle} from "./handles.js";
import {pixelsBetween, toMap} from "./map.js";
import {sentence} from "./wording.js";
import * as work from "./work.js";

/** @typedef {"pad" | "start" | "goal"} Kind A pad's key is "pad-" and its index, and the others' their kind. */

/** @param {string} key */
export const isPad = (key) => /^(pad-\d+|start|goal)$/.test(key);

/** @param {string} key */
const kindOf = (key) => /** @type {Kind} */ (key.split("-")[0]);

/** @param {string} key */
const indexOf = (key) => Number(key.split("-")[1]);

/** @type {(project: Project, key: string) => string | undefined} */
const textOf = ({pads, settings}, key) => (kindOf(key) === "pad" ? pads[indexOf(key)] : settings[key]);

/** @param {string} text */
const numbersIn = (text) => /** @type {LonLat} */ (text.trim().split(/[ ,]+/).map(Number));

/** @type {(project: Project, key: string, place: number[]) => void} */
function put({pads, settings}, key, place) {
  if (kindOf(key) === "pad") pads[indexOf(key)] = place.join(",");
  else settings[key] = place.join(",");
}

/** @type {(kind: "pad" | "goal", place: LonLat) => void} */
export const addPad = (kind, place) => work.change((project) => {
  put(project, kind === "pad" ? `pad-${project.pads.length}` : kind, place);
  if (kind === "pad") delete project.settings.start;
});

/**
 * In place of a single pad. Of several it moves the nearest.
 * @param {LonLat} place
 */
export function putPadAt(place) {
  const away = (/** @type {string} */ pad) => pixelsBetween(toMap(place), toMap(numbersIn(pad)));
  const distances = work.project.pads.map(away);
  work.change((project) => {
    put(project, `pad-${Math.max(0, distances.indexOf(Math.min(...distances)))}`, place.map((x) => +x.toFixed(7)));
    delete project.settings.start;
  });
}

/** @param {string} key */
export const deletePad = (key) =>
  work.change(({pads, settings}) => (kindOf(key) === "pad" ? pads.splice(indexOf(key), 1) : delete settings[key]));

/** @param {string} key Of the chosen handle. */
export function showPadPanel(key) {
  byId("pad").hidden = !isPad(key) || !textOf(work.project, key);
  byId("delete-pad").textContent = `Delete the ${kindOf(key)}`;
  byId("delete-pad").onclick = () => deletePad(key);
}

/**
 * A project may spell a place with compass letters, or in MGRS.
 * @param {string} key
 * @param {string} text
 */
async function respell(key, text) {
  const place = await ask("POST", "place", text).catch(() => null);
  if (place && textOf(work.project, key) === text) work.amend((project) => put(project, key, place));
}

/** @param {L.LayerGroup} group */
export function addPadHandles(group) {
  return [...work.project.pads.map((text, index) => `pad-${index}`), "start", "goal"].flatMap((key) => {
    const text = textOf(work.project, key) || "any";
    const place = numbersIn(text);
    if (place.length !== 2 || !place.every(Number.isFinite)) {
      if (text !== "any") respell(key, text);
      return [];
    }
    const kind = kindOf(key);
    return [addHandle({key, place, kind, title: sentence(kind)}, group, {
      move: (to, topic) => work.change((project) => put(project, key, to), topic),
    })];
  });
}
