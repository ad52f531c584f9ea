// The banner. It is green only if nothing at all needs a look, and else holds the reasons.
import {byId, make} from "./dom.js";
import {goTo} from "./map.js";
import {markTrouble} from "./plan_layers.js";
import {isSurface, isTerrain, metresOff} from "./rasters.js";
import {areaName, forPilot, inMessage, lengthName, placeIn} from "./wording.js";
import * as work from "./work.js";

/**
 * @typedef {object} Status
 * @property {"none" | "stale" | "first" | "final" | "failed"} state page.css makes a plan look as current as it is.
 * @property {string} words
 * @property {string[]} [reasons] Messages of the program.
 * @property {boolean} [isBad]
 * @property {string} [cause] The message behind the words, which may name a place.
 */

/** @type {Status} */
let status = {state: "none", words: ""};

/** @param {Project} project */
function doubtsOfRasters({rasters, shapes}) {
  // A tile beside the site is as it should be, if another lies under it.
  const NEIGHBOUR_M = 5000;
  return rasters.flatMap((raster) => {
    const kin = rasters.filter((other) => isTerrain(other) === isTerrain(raster) &&
      isSurface(other) === isSurface(raster));
    const off_m = metresOff(raster, shapes);
    const isOff = off_m > (kin.some((other) => metresOff(other, shapes) === 0) ? NEIGHBOUR_M : 0);
    return isOff ? [`${raster.name} lies ${lengthName(off_m)} from the site; check that it is the right file`] : [];
  });
}

/** @param {string} message @param {Notice} [notice] The pilot can tick it off. */
function reason(message, notice) {
  const [words, place] = [forPilot(message), placeIn(message)];
  const tickOff = () => work.change(({page}) => (page.notices = page.notices.filter((other) => other !== notice)));
  return make("li", {}, words, make(
    "div", {className: "row"},
    place ? make("button", {onclick: () => goTo(place)}, "Show") : "",
    notice ? make("button", {onclick: tickOff}, "That is right") : ""));
}

function render() {
  const {state, words, reasons = [], isBad, cause = ""} = status;
  const {notices} = work.project.page;
  const others = [...reasons, ...doubtsOfRasters(work.project)];
  const needsALook = notices.length + others.length > 0;
  const isJudged = state === "first" || state === "final";
  document.body.dataset.plan = state;
  const banner = byId("status");
  banner.dataset.level = isBad ? "bad" : (needsALook ? "doubt" : "good");
  banner.replaceChildren(
    make("p", {}, isJudged && needsALook && !isBad ? `${words}. But look at this:` : words),
    make("ul", {}, ...others.map((message) => reason(message)),
         ...notices.map((one) => reason(String(one.text), one))));
  markTrouble([...others, ...notices.map(({text}) => String(text))], cause);
}

/** @param {Status} next */
export function showStatus(next) {
  status = next;
  render();
}

/** The reasons stay, so that the panel does not jump at each edit. */
export const showOutdated = (/** @type {string} */ words) =>
  showStatus({state: "stale", words, reasons: status.reasons});

/** @param {View} view */
const gapsOf = ({gaps}) => gaps.map(
  ({area_m2, at}) => `a gap of ${areaName(Math.max(area_m2, 0.01))} at ${inMessage(at)}`);

/**
 * @param {View} view
 * @param {View | null} flown
 * @param {boolean} isFinal
 */
export function showVerdictOnPlan(view, flown, isFinal) {
  const strayed = (flown ? flown.violations : []).map((words) => `a flight that was flown ${words}`);
  const {rasters, settings} = work.project;
  const level = rasters.some(({use}) => use === "surface") ? ", flying level" : ", on flat ground";
  const flat = rasters.some(isTerrain) || settings["terrain-frame"] ? "" : level;
  const verdict = (view.gaps.length > 0 ? "safe, with ground left uncovered" : "safe and complete") + flat;
  const checked = isFinal ? `Checked: ${verdict}` : `First plan, while a quicker one is sought: ${verdict}`;
  const words = view.is_certified ? checked : "Not certified";
  showStatus({state: isFinal ? "final" : "first", words: view.sorties.length > 0 ? words : "Nothing is left to cover",
              reasons: [...strayed, ...view.warnings, ...gapsOf(view)]});
}

/** @param {View} view @param {string[]} names */
export function showVerdictOnMission(view, names) {
  const {level, text} = view.verdict;
  showStatus({
    state: "final", isBad: level === "bad",
    words: `${names.join(", ")} ${level === "bad" ? "fails" : "passes"}. It is ${text.replace(/ as drawn, but.*/, "")}`,
    reasons: [...view.violations.map((words) => `it ${words}`), ...view.broken_limits, ...gapsOf(view),
              ...view.warnings],
  });
}

export const setUpVerdict = () => work.on("changed", render);
