// The plan on the map, drawn as the report draws it.
import {byId, make, typed} from "./dom.js";
import {map, markerAt, toMap} from "./map.js";
import {loadPlayback} from "./playback.js";
import {forPilot, placeIn} from "./wording.js";

const layers = {flown: L.layerGroup().addTo(map), plan: L.layerGroup().addTo(map)};
const trouble = L.layerGroup().addTo(map);

/** @type {LonLat[]} */
let corners = [];
/** Of the plan's picture. A wing's reaches far past the site. */
export const planCorners = () => corners;

/** Each entry names, by a selector, what it stands for. */
export function showLegend() {
  const entries = [...byId("legend").querySelectorAll("li")];
  for (const entry of entries) entry.hidden = !byId("map").querySelector(entry.dataset.for || "");
  byId("legend").hidden = entries.every((entry) => entry.hidden);
  byId("homeward-field").hidden = !byId("map").querySelector(".picture.plan .homeward > path");
}

/**
 * @param {"flown" | "plan"} kind
 * @param {View | null} view
 */
export function showPicture(kind, view) {
  layers[kind].clearLayers();
  showLegend();
  if (kind === "plan") byId("wind").innerHTML = view ? view.wind : "";
  if (kind === "plan") corners = view ? view.corners : [];
  if (!view) return;
  const picture = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  picture.setAttribute("viewBox", `0 0 ${view.size_m.join(" ")}`);
  picture.setAttribute("preserveAspectRatio", "none");
  // The two pictures must not share their arrows.
  picture.innerHTML = view.layers.replace(/(id='|url\(#)/g, `$1${kind}-`);
  const bounds = L.latLngBounds(view.corners.map((corner) => toMap(corner)));
  L.svgOverlay(picture, bounds, {className: `picture ${kind}`, pane: "plan", zIndex: kind === "plan" ? 2 : 1})
    .addTo(layers[kind]);
  showLegend();
  if (kind === "plan") loadPlayback(view.flight, picture);
}

/**
 * Flights that have no site yet.
 * @param {LonLat[][]} tracks
 */
export function showTracks(tracks) {
  for (const track of tracks) {
    L.polyline(track.map((place) => toMap(place)), {color: "#666", weight: 2, interactive: false, pane: "plan"})
      .addTo(layers.flown);
  }
}

/**
 * Marks the places that the messages name.
 * @param {string[]} doubts
 * @param {string} failure Its words stay in view.
 */
export function markTrouble(doubts, failure) {
  trouble.clearLayers();
  for (const message of [...doubts, failure]) {
    const place = placeIn(message);
    if (!place) continue;
    const mark = markerAt(toMap(place), message === failure ? "trouble" : "trouble doubt",
                          {interactive: false, keyboard: false, zIndexOffset: -100}).addTo(trouble);
    if (message !== failure) continue;
    mark.bindTooltip(make("span", {}, forPilot(message)),
                     {permanent: true, direction: "top", offset: [0, -14], opacity: 1});
  }
}

for (const layer of ["footprint", "homeward"]) {
  const box = typed(layer, HTMLInputElement);
  box.onchange = () => byId("frame").classList.toggle(`shows-${layer}`, box.checked);
}
