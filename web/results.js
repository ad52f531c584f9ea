// The panel that tells of the plan.
import {byId, make} from "./dom.js";
import {goTo} from "./map.js";
import {markTrouble} from "./plan_layers.js";
import {duration, forPilot, placeIn, placeName} from "./wording.js";

/**
 * page.css makes a plan look as current as it is.
 * @param {"none" | "stale" | "first" | "final" | "failed"} state
 * @param {string} words
 */
export function showStatus(state, words, isPartial = false) {
  document.body.dataset.plan = state;
  byId("status").textContent = words;
  byId("status").classList.toggle("partial", isPartial);
}

/** @param {string} message */
function remark(message) {
  const [words, place] = [forPilot(message), placeIn(message)];
  if (!place) return make("li", {}, words);
  return make("li", {}, words, make("button", {onclick: () => {
    goTo(place);
    markTrouble(place, words);
  }}, "Show"));
}

/** @type {(title: string, messages?: string[], kind?: string) => Node[]} */
const remarks = (title, messages = [], kind = "") => (messages.length === 0 ? [] : [
  make("h2", {}, title), make("ul", {className: `remarks ${kind}`}, ...messages.map(remark))]);

/** @type {(name: Node | string, value: string) => Node} */
const row = (name, value) => make("tr", {}, make("th", {}, name), make("td", {}, value));

/** @param {number} area_m2 */
const areaName = (area_m2) =>
  (area_m2 < 1e4 ? `${area_m2.toFixed(area_m2 < 100 && area_m2 > 0 ? 2 : 0)} m²` : `${(area_m2 / 1e4).toFixed(2)} ha`);

/** @param {View} view @param {View | null} flown */
function figuresOf(view, flown) {
  const batteries = view.sorties.length < 2 ? [] : view.sorties.map(({colour, flight_time_s}, index) => {
    const swatch = make("span", {}, "■ ");
    swatch.style.color = colour;
    return row(make("span", {}, swatch, `Battery ${index + 1}`), duration(flight_time_s));
  });
  return [
    make("p", {id: "total"}, duration(view.sorties.reduce((sum, sortie) => sum + sortie.flight_time_s, 0))),
    make("table", {},
         row("Batteries", String(view.sorties.length)), ...batteries,
         row("Least clearance", `${view.clearance_m.toFixed(2)} m`),
         row("Ground to cover", areaName(view.target_m2)),
         flown ? row("Left by the flights so far", areaName(flown.uncovered_m2)) : "",
         row("Left uncovered", areaName(view.uncovered_m2)),
         row("Length", `${view.length_m.toFixed(0)} m`),
         row("Waypoints", String(view.sorties.reduce((sum, sortie) => sum + sortie.waypoints, 0)))),
    make("small", {}, `Take off at the yellow dot: ${placeName(view.sorties[0].take_off)}`),
  ];
}

/**
 * @param {View | null} view
 * @param {View | null} flown
 * @param {string[]} notes What the files were taken to hold.
 */
export function showResults(view, flown = null, notes = []) {
  byId("figures").replaceChildren(...(view && view.sorties.length > 0 ? figuresOf(view, flown) : []));
  byId("remarks").replaceChildren();
  if (!view) return;
  const profile = make("div");
  profile.innerHTML = view.profile;
  const strayed = flown && flown.violations > 0 ? ["the flights so far came too near a wall where the map is red"] : [];
  byId("remarks").append(
    ...(view.profile ? [make("h2", {}, "Height profile"), profile] : []),
    ...remarks("Warnings", [...strayed, ...view.warnings], "warnings"),
    ...remarks("Set before flight", view.checklist),
    ...remarks("Assumed of the aircraft", view.assumptions),
    ...remarks("Files", notes));
}

/** @param {Reply} found */
export function showOpened(found) {
  byId("opened").replaceChildren(
    ...remarks("Check what was opened", found.warnings, "warnings"), ...remarks("Opened", found.notes));
}
