// Settles what each file with shapes or a flight is to be taken as.
import {askForRows, askForWay} from "./questions.js";
import * as work from "./work.js";

/** @typedef {import("./questions.js").Way} Way */

/**
 * The usual one first.
 * @type {(file: Contents, hasSite: boolean) => Way[]}
 */
function waysFor({shapes, flight}, hasSite) {
  const kind = flight && flight.kind;
  /** @type {Way[]} */
  const asFlight = kind === "mission" ? ["check", "flown"] : ["flown", "check"];
  if (kind === "mission" && work.project.settings["turn-radius"]) asFlight.push("runway");
  /** @type {Way[]} */
  const asShapes = hasSite ? ["more", "no-fly", "fence", "other"] : ["site"];
  if (!shapes) return kind === "log" ? ["flown"] : asFlight;
  if (kind === "mission" && !hasSite) return ["site", "own", ...asFlight];
  if (kind === "mission" || kind === "log") return [...asFlight, ...asShapes];
  return kind && hasSite ? [...asShapes, ...asFlight] : asShapes;
}

/**
 * Files that raise the same question share its answer.
 * @param {Opened[]} files
 * @param {boolean} hasSite
 */
export async function sortOut(files, hasSite) {
  /** @type {(Omit<SiteFile, "as"> & {way: Way | undefined})[]} */
  const sorted = [];
  /** @type {Map<string, Way | undefined>} */
  const answers = new Map();
  const isLoose = (/** @type {Opened} */ {shapes}) => Boolean(shapes && shapes.has_loose_points);
  const isFlight = (/** @type {Opened} */ {flight}) => Boolean(flight && flight.kind !== "line");
  for (const file of files) {
    const {name, flight} = file;
    if (isLoose(file) && !isFlight(file)) {
      const points = await askForRows(name, Boolean(flight));
      if (!points) continue;
      const ways = waysFor(points.rows === "flight" ? {flight} : {shapes: file.shapes}, hasSite);
      sorted.push({name, ...points, way: points.rows === "obstacles" ? "site" : await askForWay([name], ways)});
      continue;
    }
    const ways = waysFor(file, hasSite);
    const alike = files.filter((one) => `${waysFor(one, hasSite)}` === `${ways}` && (isFlight(one) || !isLoose(one)));
    if (!answers.has(`${ways}`)) answers.set(`${ways}`, await askForWay(alike.map((one) => one.name), ways));
    const way = answers.get(`${ways}`);
    const points = isLoose(file) && way && way !== "flown" && way !== "check" ? await askForRows(name, false) : {};
    if (points) sorted.push({name, options: {}, ...points, way});
  }
  return sorted;
}
