// The program's messages name flags and positions. The page has fields and a map for those.

const FLAG = /--([a-z][a-z-]*)(?: (?:M\b|N\b|CM\b|DEG\b|LON,LAT|EPSG:N|FILE\b|RASTER\b))?/g;
const POSITION = /(-?\d{1,3}\.\d{9}),(-?\d{1,2}\.\d{9})/;

/** @type {Record<string, string>} */
const LABELS = {
  "max-flight-time": "Battery time", "sweep-distance": "Lane spacing", "fov": "Field of view",
  "gsd": "Ground per pixel", "dji": "DJI model", "crs": "Coordinate system", "params": "Parameters",
  "run-in": "Run-in", "no-fly": "No-fly", "flown": "Flown log",
};

/** @param {string} text */
export const sentence = (text) => (/^\S*\.\w/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));

/** @param {string} name An option's, without its dashes. */
export const labelOf = (name) => LABELS[name] || sentence(name.replaceAll("-", " "));

/** @param {string} message */
export const optionsIn = (message) => [...message.matchAll(FLAG)].map((match) => match[1]);

/** @param {string} message */
export const forPilot = (message) => sentence(
  message.replace(/ \(--[a-z-]+\)/g, "").replace(FLAG, (flag, name) => `“${labelOf(name)}”`).replace(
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

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${String(whole % 60).padStart(2, "0")} s`;
}
