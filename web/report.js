import {byId, typed} from "./dom.js";
import {loadPlayback} from "./playback.js";

/** @type {{size_m: [number, number], flight: import("./playback.js").Flight[]}} */
const {size_m: size, flight} = JSON.parse(byId("data").textContent || "");
const map = typed("map", SVGSVGElement);
// The middle of the view, and the metres in a pixel.
let view = {x: 0, y: 0, px: 1};

function draw() {
  const {width, height} = map.getBoundingClientRect();
  const [w, h] = [width * view.px, height * view.px];
  map.setAttribute("viewBox", `${view.x - w / 2} ${view.y - h / 2} ${w} ${h}`);
  map.style.setProperty("--px", String(view.px));
  const power = 10 ** Math.floor(Math.log10(130 * view.px));
  const metres = ([5, 2].find((factor) => factor * power <= 130 * view.px) || 1) * power;
  byId("scale").style.width = `${metres / view.px}px`;
  byId("scale").textContent = `${Number(metres.toPrecision(1))} m`;
}

function fit() {
  const {width, height} = map.getBoundingClientRect();
  view = {x: size[0] / 2, y: size[1] / 2, px: Math.max(size[0] / width, size[1] / height)};
  draw();
}

/**
 * Keeps the ground under the given pixel, measured from the middle, where it is.
 * @param {number} factor
 */
function zoom(factor, dx = 0, dy = 0) {
  const px = Math.min(Math.max(view.px / factor, 1e-4), Math.max(...size) / 50);
  view = {x: view.x + dx * (view.px - px), y: view.y + dy * (view.px - px), px};
  draw();
}

/** @type {(a: PointerEvent, b: PointerEvent) => number} */
const spread = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;

/** @type {Map<number, PointerEvent>} */
const pointers = new Map();
map.addEventListener("pointerdown", (event) => {
  pointers.set(event.pointerId, event);
  if (event.isTrusted) map.setPointerCapture(event.pointerId);
});
map.addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
map.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
map.addEventListener("pointermove", (event) => {
  const before = pointers.get(event.pointerId);
  if (!before) return;
  pointers.set(event.pointerId, event);
  view.x -= (event.clientX - before.clientX) * view.px / pointers.size;
  view.y -= (event.clientY - before.clientY) * view.px / pointers.size;
  const other = [...pointers.values()].find((pointer) => pointer !== event);
  zoom(other ? spread(event, other) / spread(before, other) : 1);
});
map.addEventListener("wheel", (event) => {
  event.preventDefault();
  const box = map.getBoundingClientRect();
  zoom(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - box.x - box.width / 2,
       event.clientY - box.y - box.height / 2);
}, {passive: false});
byId("closer").onclick = () => zoom(2);
byId("farther").onclick = () => zoom(0.5);
byId("fit").onclick = fit;
window.onresize = draw;
window.matchMedia("print").onchange = fit;

for (const box of document.querySelectorAll("input")) {
  const layer = box.dataset.layer && map.querySelector(`.${box.dataset.layer}`);
  if (!layer) continue;
  const show = () => layer.setAttribute("display", box.checked ? "inline" : "none");
  box.onchange = show;
  show();
}

// The clock may take a line of its own, and that from the map.
loadPlayback(flight, map);
fit();
