// Opens what the pilot drops or chooses. Where a file could be several things, it asks.
import {Refusal, ask, pathOf, reasonOf, runJob, upload} from "./api.js";
import {attach, attachmentsOf} from "./attachments.js";
import {choose, labelled} from "./dialog.js";
import {byId, make, typed} from "./dom.js";
import {fitTo, fromMap, map} from "./map.js";
import {clearSite, fromGeoJson, hasGround, taskFor} from "./project.js";
import {showOpened} from "./results.js";
import {fitToShapes} from "./shapes.js";
import {forPilot, labelOf, optionsIn, placeName} from "./wording.js";
import * as work from "./work.js";

const SIDECAR = /\.(shx|dbf|prj|cpg|qix|sbn|sbx|qmd|qml|hdr|tfw|jgw|pgw|wld|ovr|xml)$/i;
const RASTER = /\.(tiff?|asc|mbtiles|hgt|dem|dt[012]|bil|flt|jp2|png|jpe?g|webp|vrt)$/i;
const LOG = /\.(bin|tlog|ulg|srt|pos)$/i;
const PARAMETERS = /\.(params?|parm)$/i;

/** @type {Record<string, string>} */
const READ_OPTIONS = {
  "crs": "like EPSG:25832", "origin": "where its point 0,0 lies", "obstacle-radius": "m", "corridor": "its width in m",
};

/**
 * Asks for the reading options that the message names. Nothing if the pilot gives up.
 * @param {string} message
 * @param {Record<string, string>} options
 */
async function askForOptions(message, options) {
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

/**
 * @param {Bundle} bundle
 * @param {string} takenAs
 * @returns {Promise<Reply | null>}
 */
async function read({id, names}, takenAs) {
  const task = {...taskFor(work.project), task: "open", as: takenAs, files: names, name: id,
                uploads: Object.fromEntries(names.map((name) => [name, id]))};
  /** @type {Record<string, string> | null} */
  let options = {};
  while (options) {
    try {
      /** @type {Reply[]} */
      const replies = [];
      await runJob({...task, options}, (reply) => replies.push(reply));
      if (replies.length > 1) return replies[1];
      throw new Refusal(`${names[0]}: reading it failed; export the file again`, 500);
    } catch (error) {
      options = await askForOptions(reasonOf(error), options);
    }
  }
  return null;
}

/** @param {Bundle} bundle @param {string} bundleId All that came with it. */
async function openSite(bundle, bundleId) {
  const found = await read(bundle, "site");
  if (!found) return;
  const saved = found.project ? fromGeoJson(found.project, found.shapes) : null;
  if (found.project && !saved) {
    await choose("The project was not opened", (found.warnings || []).map(forPilot));
    return;
  }
  // Files that came with a project are the ones that it names.
  for (const [use, name] of saved ? attachmentsOf(saved) : []) {
    if (saved && await ask("GET", `files/${pathOf(bundleId, name)}`)) attach(saved, use, name, bundleId);
  }
  work.replace((project) => {
    clearSite(project);
    Object.assign(project, saved || {name: bundle.names[0].replace(/\.[^.]*$/, ""), shapes: found.shapes});
    if (found.start && !saved) project.settings.start = found.start.join(",");
  });
  fitToShapes(work.project.shapes);
  showOpened(found);
}

/** @param {Bundle} bundle */
async function openBesideSite(bundle) {
  const ways = {"more": "More of the site", "no-fly": "No-fly zones", "fence": "A fence",
                "flown": "A flight that was flown", "site": "Another site"};
  const choice = await choose(`What is in ${bundle.names.join(", ")}?`, [], Object.values(ways));
  if (choice < 0) return;
  const way = Object.keys(ways)[choice];
  if (way === "site") return openSite(bundle, bundle.id);
  if (way === "flown") {
    return work.change((project) => bundle.names.forEach((name) => attach(project, "flown", name, bundle.id)));
  }
  const found = await read(bundle, way);
  if (!found) return;
  work.change((project) => (project.shapes = project.shapes.concat(found.shapes || [])));
  showOpened(found);
}

/** @param {string} id @param {string} name */
async function openRaster(id, name) {
  const found = await read({id, names: [name]}, "raster");
  if (!found) return;
  work.change((project) => attach(project, found.raster === "picture" ? "backdrop" : "terrain", name, id));
  if (found.corners && work.project.shapes.length === 0) fitTo(found.corners);
}

/**
 * @param {Bundle} bundle
 * @param {boolean} isNewSite Otherwise it asks, if there is a site already.
 */
export async function openBundle({id, names}, isNewSite) {
  const isAttached = (/** @type {string} */ name) => attachmentsOf(work.project).some(([, own]) => own === name);
  const others = names.filter((name) => !SIDECAR.test(name));
  const sites = others.filter((name) => ![RASTER, LOG, PARAMETERS].some((kind) => kind.test(name)));
  if (others.length === 0) await choose("The file was not opened", [`Open ${names[0]} together with its main file.`]);
  if (sites.length > 0) {
    if (isNewSite || !hasGround(work.project)) await openSite({id, names: sites}, id);
    else if (!sites.every(isAttached)) await openBesideSite({id, names: sites});
    else work.change(({page}) => sites.forEach((name) => (page.uploads[name] = id)));
  }
  for (const name of others.filter((other) => !sites.includes(other))) {
    if (RASTER.test(name)) await openRaster(id, name);
    else work.change((project) => attach(project, LOG.test(name) ? "flown" : "params", name, id));
  }
}

/**
 * Autopilots give every log the same few names, and a second flight must not replace the first.
 * @param {File} file
 */
async function withUnusedName(file) {
  const {flown, page: {uploads}} = work.project;
  const isTaken = flown.includes(file.name) && file.name in uploads &&
    await ask("GET", `files/${pathOf(uploads[file.name], file.name)}`);
  let name = file.name;
  for (let count = 2; isTaken && flown.includes(name); ++count) name = file.name.replace(/(\.[^.]*)?$/, `-${count}$1`);
  return new File([file], name);
}

/** @param {File[]} files */
async function openFiles(files) {
  if (files.length === 0) return;
  const button = typed("open", HTMLButtonElement);
  button.textContent = "Opening…";
  try {
    await openBundle(await upload(await Promise.all(files.map(withUnusedName))), files.length === 1 &&
      /"boustro"\s*:\s*\{/.test(await files[0].slice(0, 200).text()));
  } catch (error) {
    await choose("The file was not opened", [forPilot(reasonOf(error))]);
  }
  button.textContent = "Open…";
}

export function setUpOpening() {
  const chooser = typed("chooser", HTMLInputElement);
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    openFiles([...chooser.files || []]);
    chooser.value = "";
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    if (event.dataTransfer) openFiles([...event.dataTransfer.files]);
  };
}
