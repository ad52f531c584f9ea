// The panel that tells of the plan, or of the mission that is checked.
import {adoptObstacles} from "./attachments.js";
import {byId, make} from "./dom.js";
import {duration} from "./duration.js";
import {areaName, forPilot, placeName} from "./wording.js";
import * as work from "./work.js";

/** @type {(title: string, messages: string[]) => Node[]} */
const remarks = (title, messages) => (messages.length === 0 ? [] : [
  make("h2", {}, title), make("ul", {className: "remarks"}, ...messages.map((one) => make("li", {}, forPilot(one))))]);

/** @type {(name: Node | string, value: string) => Node} */
const row = (name, value) => make("tr", {}, make("th", {}, name), make("td", {}, value));

/** @param {View} view @param {View | null} flown */
function figuresOf(view, flown) {
  const sorties = view.sorties.length < 2 ? [] : view.sorties.map((sortie) => {
    const {name, colour, lift_off, flight_time_s, supplies} = sortie;
    const swatch = make("span", {}, "■ ");
    swatch.style.color = colour;
    return row(make("span", {}, swatch, name),
               [lift_off && `up at ${lift_off}`, duration(flight_time_s), supplies].filter(Boolean).join(", "));
  });
  const aloft_s = view.sorties.reduce((sum, sortie) => sum + sortie.flight_time_s, 0);
  const timeline = make("div");
  timeline.innerHTML = view.timeline;
  return [
    make("p", {id: "total"}, duration(view.finish_s || aloft_s)),
    make("small", {className: "note"}, view.fleet || "in the air, with take-off and landing"),
    timeline,
    make("table", {},
         row("Sorties", String(view.sorties.length)), ...sorties,
         view.supplies ? row("Takes", view.supplies) : "",
         row("Least clearance", `${view.clearance_m.toFixed(2)} m`),
         row("Drawn", areaName(view.drawn_m2)),
         row("Covered", areaName(Math.max(0, view.target_m2 - view.uncovered_m2))),
         row("Too near a wall", areaName(Math.max(0, view.drawn_m2 - view.target_m2))),
         row("Left uncovered", areaName(view.uncovered_m2)),
         flown ? row("Left by the flights so far", areaName(flown.uncovered_m2)) : "",
         row("Length", `${view.length_m.toFixed(0)} m`),
         row("Waypoints", String(view.sorties.reduce((sum, sortie) => sum + sortie.waypoints, 0)))),
    make("small", {}, view.fleet ? "Each takes off at the yellow dot that has its number"
                                 : `It takes off at the yellow dot: ${placeName(view.sorties[0].take_off)}`),
  ];
}

/** @param {View} view */
const obstaclesOf = ({obstacles}) => (obstacles.length === 0 ? [] : [
  make("h2", {}, `Obstacles found: ${obstacles.length}`),
  make("button", {id: "adopt", onclick: () => document.body.dataset.plan === "stale" || adoptObstacles(obstacles)},
       "Edit them as shapes")]);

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
  byId("remarks").append(
    ...(view.profile ? [make("h2", {}, "Height profile"), profile] : []),
    ...obstaclesOf(view),
    ...remarks("Failsafe return", view.returns ? [`Flown ${view.returns}`] : []),
    ...remarks("Assumed", view.assumptions),
    ...remarks("Set before flight", view.checklist),
    ...remarks("Files", notes));
}

/** @param {string[]} notes */
export const showOpened = (notes) => byId("opened").replaceChildren(...remarks("Opened", notes));

export function setUpResults() {
  const tabs = [byId("show-plan"), byId("show-check")];
  tabs.forEach((tab, index) => (tab.onclick = () => work.amend(({page}) => (page.is_checking = index === 1))));
  work.on("replacing", () => showOpened([]));
  work.on("changed", () => {
    const {checked, is_checking} = work.project.page;
    byId("tabs").hidden = checked.length === 0;
    document.body.classList.toggle("checking", is_checking);
    tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", String(index === Number(is_checking))));
  });
}
