import {byId, typed} from "./dom.js";
import {duration} from "./duration.js";

/** @typedef {[seconds: number, x: number, y: number, sortie: number, battery_percent?: number]} Step */

const TICK_MS = 40;
const TICKS_IN_A_FLIGHT = 1500;

/** @type {number | undefined} */
let ticker;

function pause() {
  clearInterval(ticker);
  ticker = undefined;
  byId("play").textContent = "Play";
}

/**
 * @param {Step[]} flight
 * @param {number} now
 * @param {Element} aircraft
 */
function showMoment(flight, now, aircraft) {
  const found = flight.findIndex((step) => step[0] >= now);
  const next = found < 0 ? flight.length - 1 : found;
  const [from, to] = [flight[Math.max(next - 1, 0)], flight[next]];
  const share = to[0] > from[0] ? (now - from[0]) / (to[0] - from[0]) : 1;
  const [x, y] = /** @type {const} */ ([1, 2]).map((axis) => from[axis] + (to[axis] - from[axis]) * share);
  aircraft.setAttribute("d", `M${x} ${y}h0`);
  const [end, , , sorties] = flight[flight.length - 1];
  const battery = to[4] === undefined ? "" : `, battery ${to[4]} %`;
  byId("clock").textContent = `${duration(now)} of ${duration(end)}${sorties > 1 ? `, sortie ${to[3]}` : ""}${battery}`;
}

/**
 * Has the page's #play, #time and #clock fly an aircraft over a picture. The report and the map
 * both use it.
 * @param {Step[]} flight
 * @param {SVGSVGElement} picture
 */
export function loadPlayback(flight, picture) {
  pause();
  const aircraft = document.createElementNS(picture.namespaceURI, "path");
  const looks = {"id": "aircraft", "class": "w8", "stroke": "#e00070", "stroke-linecap": "round"};
  for (const [name, value] of Object.entries(looks)) aircraft.setAttribute(name, value);
  picture.append(aircraft);
  const slider = typed("time", HTMLInputElement);
  const end = flight.length > 0 ? flight[flight.length - 1][0] : 0;
  /** @param {number} now */
  const seek = (now) => {
    slider.valueAsNumber = now;
    if (flight.length > 0) showMoment(flight, slider.valueAsNumber, aircraft);
  };
  const isOver = () => slider.valueAsNumber >= end - 1e-6;
  slider.max = String(end);
  slider.oninput = () => seek(slider.valueAsNumber);
  byId("play").onclick = () => {
    if (ticker !== undefined) return pause();
    if (isOver()) seek(0);
    byId("play").textContent = "Pause";
    ticker = setInterval(() => {
      seek(slider.valueAsNumber + end / TICKS_IN_A_FLIGHT);
      if (isOver()) pause();
    }, TICK_MS);
  };
  seek(0);
}
