// What the pilot is asked where a file could be several things. Giving up answers with nothing.
import {ask, reasonOf} from "./api.js";
import {choose, labelled} from "./dialog.js";
import {make} from "./dom.js";
import {fromMap, map} from "./map.js";
import {RASTER_USES} from "./rasters.js";
import {forPilot, labelOf, optionsIn, placeName} from "./wording.js";

/** @typedef {keyof WAYS} Way */

const WAYS = {
  "site": "The site", "more": "More of the site", "no-fly": "No-fly zones", "fence": "A fence", "other": "Another site",
  "check": "Check this mission", "own": "Check this mission against its own area", "flown": "A flight that was flown",
  "runway": "The wing's take-off and landing",
};

/** @type {Record<string, string>} */
const READ_OPTIONS = {
  "crs": "like EPSG:25832", "origin": "where its point 0,0 lies", "obstacle-radius": "m", "corridor": "its width in m",
};

/** @param {string} message */
export const refuse = (message) => choose("The file was not opened", [forPilot(message)]);

/**
 * @param {string[]} names
 * @param {Way[]} ways
 * @returns {Promise<Way | undefined>}
 */
export async function askForWay(names, ways) {
  if (ways.length === 1) return ways[0];
  const note = "Another site puts this one under Earlier, with its zones and its flights.";
  return ways[await choose(`What is in ${names.join(", ")}?`, ways.includes("other") ? [note] : [],
                           ways.map((way) => WAYS[way]))];
}

/**
 * @param {string} name
 * @param {boolean} mayBeFlight
 * @returns {Promise<{rows: "obstacles" | "corners" | "flight", options: Record<string, string>} | null>}
 */
export async function askForRows(name, mayBeFlight) {
  const radius = make("input", {id: "read-obstacle-radius", placeholder: "like 2.5 or 8ft"});
  const choices = ["Each is an obstacle", "Corners of one outline", ...(mayBeFlight ? ["Points of a flight"] : [])];
  for (let problem = ""; ;) {
    const choice = await choose(`What are the points in ${name}?`, [
      labelled("If they are obstacles: their radius in m, unless the file has a larger size", radius),
      make("p", {className: "problem"}, problem)], choices);
    if (choice !== 0) return choice < 0 ? null : {rows: choice === 1 ? "corners" : "flight", options: {}};
    try {
      const radius_m = radius.value.trim() && await ask("POST", "length", radius.value);
      return {rows: "obstacles", options: {"obstacle-radius": String(radius_m)}};
    } catch (error) {
      problem = forPilot(reasonOf(error));
    }
  }
}

/**
 * For the reading options that the message names.
 * @param {string} message
 * @param {Record<string, string>} options
 */
export async function askForOptions(message, options) {
  const fields = [...new Set(optionsIn(message))].filter((name) => name in READ_OPTIONS).map((name) => ({
    name, input: make("input", {id: `read-${name}`, value: options[name] || "",
                                placeholder: name === "origin" ? `like ${placeName(fromMap(map.getCenter()))}` : ""}),
  }));
  const content = fields.map(({name, input}) => labelled(`${labelOf(name)}, ${READ_OPTIONS[name]}`, input));
  if (await choose("The file was not opened", [forPilot(message), ...content], fields.length > 0 ? ["Open"] : []) < 0) {
    return null;
  }
  return {...options, ...Object.fromEntries(fields.map(({name, input}) => [name, input.value.trim()]))};
}

/** @param {Raster} raster */
export function rasterChooser({name, use}) {
  const options = Object.entries({[use]: use, ...RASTER_USES}).map(([value, label]) => make("option", {value}, label));
  options.sort((a, b) => a.text.localeCompare(b.text));
  return Object.assign(make("select", {ariaLabel: `What ${name} is`}, ...options), {value: use});
}

/**
 * Sets the use of each. False if the pilot gives up.
 * @param {{raster: Raster, values: number[]}[]} doubtful
 */
export async function askForRasters(doubtful) {
  if (doubtful.length === 0) return true;
  const choosers = doubtful.map(({raster}) => rasterChooser(raster));
  const fields = doubtful.map(({raster, values}, i) => labelled(
    `${raster.name}, with values from ${values.map((value) => Number(value.toPrecision(4))).join(" to ")}`,
    choosers[i]));
  if (await choose("Heights of the ground, of what stands on it, or a picture?", fields, ["Open"]) < 0) return false;
  doubtful.forEach(({raster}, i) => (raster.use = /** @type {Raster["use"]} */ (choosers[i].value)));
  return true;
}
