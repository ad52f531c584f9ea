// The program's messages name flags and positions. The page has fields and a map for those.

const FLAG = /--([a-z][a-z-]*)(?: (?:M\b|N\b|CM\b|DEG\b|LON,LAT|EPSG:N|FILE\b|RASTER\b))?/g;
const POSITION = /(-?\d{1,3}\.\d{9}),(-?\d{1,2}\.\d{9})/;

/** @type {Record<string, string>} */
const LABELS = {
  "max-flight-time": "Battery time", "sweep-distance": "Lane spacing", "fov": "Field of view",
  "gsd": "Ground per pixel", "dji": "DJI model", "crs": "Coordinate system", "params": "Parameters",
  "run-in": "Run-in", "no-fly": "No-fly", "flown": "Flown log", "terrain-unit": "Files in use",
  "obstacle-radius": "Radius", "start": "Pad", "battery": "Battery energy",
};

/** @param {string} text */
export const sentence = (text) => (/^\S*\.\w/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));

/** @param {string} name An option's, without its dashes. */
export const labelOf = (name) => LABELS[name] || sentence(name.replaceAll("-", " "));

/** @param {string} message */
export const optionsIn = (message) => [...message.matchAll(FLAG)].map((match) => match[1]);

/** @param {string} message */
export const forPilot = (message) => sentence(
  message.replace(/ \((given: [^)]*|--[a-z-]+)\)/g, "").replace(FLAG, (flag, name) => `“${labelOf(name)}”`).replace(
    new RegExp(POSITION, "g"), (both, lon, lat) => placeName([Number(lon), Number(lat)])));

/**
 * @param {string} message
 * @returns {LonLat | null}
 */
export function placeIn(message) {
  const match = POSITION.exec(message);
  return match ? [Number(match[1]), Number(match[2])] : null;
}

/** @param {LonLat} place */
export const placeName = ([lon, lat]) =>
  `${Math.abs(lat).toFixed(6)} ${lat < 0 ? "S" : "N"}, ${Math.abs(lon).toFixed(6)} ${lon < 0 ? "W" : "E"}`;

/** @param {number} area_m2 */
export const areaName = (area_m2) =>
  (area_m2 < 1e4 ? `${area_m2.toFixed(area_m2 < 100 && area_m2 > 0 ? 2 : 0)} m²` : `${(area_m2 / 1e4).toFixed(2)} ha`);

/** @param {number} length_m */
export const lengthName = (length_m) =>
  (length_m < 1e4 ? `${length_m.toFixed(length_m < 100 ? 1 : 0)} m` : `${(length_m / 1e3).toFixed(0)} km`);

/**
 * As the program's messages have it.
 * @param {LonLat} place
 */
export const inMessage = (place) => place.map((degrees) => degrees.toFixed(9)).join(",");

/** @param {string} file */
export const withoutExtension = (file) => file.replace(/\.[^.]*$/, "");
