import {byId, typed} from "./dom.js";
import {duration} from "./duration.js";

/** @typedef {[seconds: number, x: number, y: number, sortie: number, battery_percent?: number]} Step */
/** @typedef {{colour: string, steps: Step[]}} Flight All the sorties of one aircraft. */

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
 * Moves the dot, and returns the step that lies ahead.
 * @param {Step[]} steps
 * @param {number} now
 * @param {Element} dot
 */
function flyTo(steps, now, dot) {
  const found = steps.findIndex((step) => step[0] >= now);
  const next = found < 0 ? steps.length - 1 : found;
  const [from, to] = [steps[Math.max(next - 1, 0)], steps[next]];
  const share = to[0] > from[0] ? Math.min((now - from[0]) / (to[0] - from[0]), 1) : 1;
  const [x, y] = /** @type {const} */ ([1, 2]).map((axis) => from[axis] + (to[axis] - from[axis]) * share);
  for (const ring of dot.children) ring.setAttribute("d", `M${x} ${y}h0`);
  return to;
}

/** @type {(flights: Flight[], now: number, end: number, dots: Element[]) => void} */
function showMoment(flights, now, end, dots) {
  const ahead = flights.map(({steps}, index) => flyTo(steps, now, dots[index]));
  const hasSorties = flights.some(({steps}) => steps[steps.length - 1][3] > 1);
  const sortie = hasSorties ? `, sortie ${ahead.map((step) => step[3]).join(" / ")}` : "";
  const battery = ahead[0][4] === undefined ? "" : `, battery ${ahead.map((step) => step[4]).join(" / ")} %`;
  byId("clock").textContent = `${duration(now)} of ${duration(end)}${sortie}${battery}`;
  document.getElementById("now")?.setAttribute("x", `${100 * now / end || 0}%`);
}

/**
 * With a white rim, or it would be lost in the route of its own colour.
 * @param {string} colour
 * @param {SVGSVGElement} picture
 */
function addDot(colour, picture) {
  const dot = document.createElementNS(picture.namespaceURI, "g");
  dot.classList.add("aircraft");
  for (const [width, stroke] of [["w14", "#fff"], ["w8", colour]]) {
    const ring = dot.appendChild(document.createElementNS(picture.namespaceURI, "path"));
    const looks = {"class": width, stroke, "stroke-linecap": "round"};
    for (const [name, value] of Object.entries(looks)) ring.setAttribute(name, value);
  }
  return picture.appendChild(dot);
}

/**
 * Has the page's #play, #time and #clock fly the aircraft over a picture. The report and the map
 * both use it.
 * @param {Flight[]} flights
 * @param {SVGSVGElement} picture
 */
export function loadPlayback(flights, picture) {
  pause();
  const dots = flights.map(({colour}) => addDot(colour, picture));
  const slider = typed("time", HTMLInputElement);
  const end = Math.max(0, ...flights.map(({steps}) => steps[steps.length - 1][0]));
  /** @param {number} now */
  const seek = (now) => {
    slider.valueAsNumber = now;
    if (flights.length > 0) showMoment(flights, slider.valueAsNumber, end, dots);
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
