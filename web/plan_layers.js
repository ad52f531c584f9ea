// The plan on the map, drawn as the report draws it.
import {byId, make, typed} from "./dom.js";
import {map, markerAt, toMap} from "./map.js";
import {loadPlayback} from "./playback.js";

const layers = {flown: L.layerGroup().addTo(map), plan: L.layerGroup().addTo(map)};
const trouble = L.layerGroup().addTo(map);

/**
 * @param {"flown" | "plan"} kind
 * @param {View | null} view
 */
export function showPicture(kind, view) {
  layers[kind].clearLayers();
  if (!view) return;
  const picture = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  picture.setAttribute("viewBox", `0 0 ${view.size_m.join(" ")}`);
  picture.setAttribute("preserveAspectRatio", "none");
  picture.innerHTML = view.layers;
  const bounds = L.latLngBounds(view.corners.map((corner) => toMap(corner)));
  L.svgOverlay(picture, bounds, {className: `picture ${kind}`, pane: "plan", zIndex: kind === "plan" ? 2 : 1})
    .addTo(layers[kind]);
  if (kind === "plan") loadPlayback(view.flight, picture);
}

/**
 * @param {LonLat | null} place
 * @param {string} words
 */
export function markTrouble(place, words = "") {
  trouble.clearLayers();
  if (!place) return;
  markerAt(toMap(place), "trouble", {interactive: false, keyboard: false, zIndexOffset: -100})
    .bindTooltip(make("span", {}, words), {permanent: true, direction: "top", offset: [0, -14], opacity: 1})
    .addTo(trouble);
}

const footprint = typed("footprint", HTMLInputElement);
footprint.onchange = () => byId("frame").classList.toggle("shows-footprint", footprint.checked);
