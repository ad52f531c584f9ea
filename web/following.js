// The aircraft on the map, and the ground that it has covered. That is the program's verdict on the log so far.
import {answerTo} from "./api.js";
import {map, markerAt, toMap} from "./map.js";
import {showLegend} from "./plan_layers.js";
import {hasGround, taskFor} from "./project.js";
import * as work from "./work.js";

const BETWEEN_VERDICTS_MS = 1000;

const ground = L.layerGroup().addTo(map);
const marker = markerAt(map.getCenter(), "live", {interactive: false, keyboard: false, zIndexOffset: 1000});

/** @type {number | null} */
let share = null;
/** Of the target, while there is a flight to follow. */
export const coveredShare = () => share;

/** The task and the size of its logs, as text. */
let judged = "";
let isJudging = false;

/** @param {{covered: Shape[], share: number} | null} verdict */
function showGround(verdict) {
  share = verdict && verdict.share;
  ground.clearLayers();
  for (const {rings} of verdict ? verdict.covered : []) {
    L.polygon(rings.map((ring) => ring.map((place) => toMap(place))),
              {className: "covered", stroke: false, fillColor: "#1b9e3e", fillOpacity: 0.45, interactive: false})
      .addTo(ground);
  }
  showLegend();
}

/** @param {Record<string, string>} uploads */
function taskWith(uploads) {
  const {flown, page} = work.project;
  const project = {...work.project, flown: [...new Set([...Object.keys(uploads), ...flown])],
                   page: {...page, is_checking: false, uploads: {...page.uploads, ...uploads}}};
  return {...taskFor(project), task: "covered"};
}

/** @param {LinkStatus["flights"]} flights */
async function judge({uploads, bytes}) {
  const task = Object.keys(uploads).length > 0 && hasGround(work.project) ? taskWith(uploads) : null;
  const wanted = JSON.stringify([task, bytes]);
  if (isJudging || wanted === judged) return;
  isJudging = true;
  judged = wanted;
  // A setting that is wrong has its message in the banner already.
  showGround(task && await answerTo(task).catch(() => null));
  setTimeout(() => (isJudging = false), BETWEEN_VERDICTS_MS);
}

/** @param {LinkStatus} status */
export function follow({aircraft, is_heard, flights}) {
  if (aircraft?.place) {
    marker.setLatLng(toMap(aircraft.place)).addTo(map).getElement().classList.toggle("unheard", !is_heard);
  } else {
    marker.remove();
  }
  judge(flights);
}
