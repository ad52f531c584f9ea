// The map itself: its view, and the way between its positions and a project's.
import {byId} from "./dom.js";
import {wrapped} from "./measures.js";
import {placeName} from "./wording.js";

export const MOST_ZOOM = 24;
const USUAL_ZOOM = 19;

export const map = L.map("map", {
  center: [47.5522, 9.1034], zoom: USUAL_ZOOM, minZoom: 2, maxZoom: MOST_ZOOM, zoomSnap: 0.25,
  doubleClickZoom: false, tap: false, zoomAnimation: false, fadeAnimation: false, inertia: false,
  keyboardPanDelta: 40,
});
map.attributionControl.setPrefix("");
map.attributionControl.setPosition("topright");
L.control.scale({imperial: false, maxWidth: 140}).addTo(map);
new ResizeObserver(() => map.invalidateSize()).observe(byId("map"));

/**
 * On the side of the antimeridian that is in view.
 * @param {LonLat} place
 */
export const toMap = ([lon, lat], nearLon = map.getCenter().lng) => L.latLng(lat, wrapped(lon, nearLon));

/**
 * To a tenth of a millimetre.
 * @param {L.LatLng} place
 * @returns {LonLat}
 */
export const fromMap = ({lng, lat}) => [Number(wrapped(lng, 0).toFixed(9)), Number(lat.toFixed(9))];

/** @type {(from: LonLat, to: LonLat) => LonLat} */
export function middleOf(from, to) {
  const [a, b] = [toMap(from), toMap(to)];
  return fromMap(L.latLng((a.lat + b.lat) / 2, (a.lng + b.lng) / 2));
}

/** @type {(a: L.LatLng, b: L.LatLng) => number} */
export const pixelsBetween = (a, b) => map.latLngToContainerPoint(a).distanceTo(map.latLngToContainerPoint(b));

/** @param {LonLat} place */
export const goTo = (place) => map.setView(toMap(place), Math.max(map.getZoom(), USUAL_ZOOM));

/** @param {LonLat[]} places */
export function fitTo(places) {
  if (places.length === 0) return;
  const bounds = L.latLngBounds(places.map((place) => toMap(place, places[0][0])));
  map.fitBounds(bounds, {padding: [56, 56], maxZoom: 22, animate: false});
}

/**
 * A mark that a finger can hit. map.css has its kinds.
 * @param {L.LatLng} place
 * @param {string} kind
 * @param {L.Options} options
 */
export const markerAt = (place, kind, options) =>
  L.marker(place, {icon: L.divIcon({className: `handle ${kind}`, iconSize: [32, 32]}), ...options});

/** @param {L.LatLng} place */
const showPlace = (place) => (byId("where").textContent = placeName(fromMap(place)));
map.on("mousemove", (event) => showPlace(event.latlng));
map.on("moveend", () => showPlace(map.getCenter()));
showPlace(map.getCenter());
