// Opens what the pilot drops or chooses. Each file is read before it is taken.
import {inspect, isStored, reasonOf, upload} from "./api.js";
import {changeFiles} from "./attachments.js";
import {byId, typed} from "./dom.js";
import {fitTo} from "./map.js";
import {PRESETS, applyPreset} from "./presets.js";
import {filesOf, fromGeoJson, hasGround} from "./project.js";
import {askForRasters, refuse} from "./questions.js";
import {isSurface, isTerrain, likelyUse} from "./rasters.js";
import {fitToShapes} from "./shapes.js";
import {addSiteFiles, readShapes} from "./site_files.js";
import {sortOut} from "./sorting.js";
import * as work from "./work.js";

/** @typedef {import("./questions.js").Way} Way */

const SIDECAR = /\.(shx|dbf|prj|cpg|qix|sbn|sbx|qmd|qml|hdr|tfw|jgw|pgw|wld|ovr|rrd|ige|aux|xml)$/i;
const MAY_BE_TERRAIN = /\.(tiff?|asc|hgt|dem|dt[012]|bil|flt|img|vrt|gpkg|zip)$/i;

/** One opening at a time, as each builds on the project that the last has left. */
let queue = Promise.resolve();

/** @param {string} name */
function noteNoTerrain(name) {
  if (!MAY_BE_TERRAIN.test(name) || work.project.rasters.some(isTerrain)) return;
  const text = `${name} was not opened, so the ground is taken as flat`;
  work.change(({page}) => page.notices.some((one) => one.text === text) || page.notices.push({about: "terrain", text}));
}

/** @param {Bundle} bundle */
async function inspectAll({id, names}) {
  const mains = names.filter((name) => !SIDECAR.test(name)).sort();
  if (mains.length === 0) await refuse(`open ${names[0]} together with its main file`);
  /** @type {Opened[]} */
  const files = [];
  const unread = [];
  for (const name of mains) {
    try {
      files.push({name, ...await inspect(name, id)});
    } catch (error) {
      await refuse(reasonOf(error));
      unread.push(name);
    }
  }
  return {files, unread};
}

/**
 * Returns the names of the files that it has taken.
 * @param {Opened} file
 * @param {string} id
 */
async function openProject({name, project: root}, id) {
  // Shapes that a GIS has changed are read as the program reads them.
  const found = fromGeoJson(root) ? null : await readShapes([{name, as: "site", options: {}}], {[name]: id}, []);
  const saved = fromGeoJson(root, found ? found.shapes : undefined);
  if (!saved) return [];
  const {page} = saved;
  for (const used of filesOf(saved)) {
    const homes = [{[used]: id}, page.uploads, work.project.page.uploads];
    const stored = await Promise.all(homes.map((uploads) => isStored(uploads, used)));
    if (stored.includes(true)) page.uploads[used] = homes[stored.indexOf(true)][used];
  }
  for (const text of found ? found.warnings : []) page.notices.push({about: "shapes", text});
  work.replace((project) => Object.assign(project, saved));
  fitToShapes(saved.shapes);
  return filesOf(saved);
}

/** @type {(files: Opened[], id: string, isNewSite: boolean) => Promise<void>} */
async function openShapesAndFlights(files, id, isNewSite) {
  const sorted = await sortOut(files, !isNewSite && hasGround(work.project));
  /** @param {Way[]} ways */
  const taken = (...ways) => sorted.filter(({way}) => way && ways.includes(way));
  /** @type {SiteFile[]} */
  const sites = taken("site", "more", "other", "own", "no-fly", "fence").map(
    ({way, ...file}) => ({...file, as: way === "no-fly" || way === "fence" ? way : "site"}));
  if (sites.length > 0) await addSiteFiles(sites, id, isNewSite || taken("other").length > 0);
  for (const {name} of taken("runway")) changeFiles(({settings}) => (settings.runway = name), {id, names: [name]});
  const [flown, checked] = [taken("flown"), taken("check", "own")].map((list) => list.map(({name}) => name));
  if (flown.length + checked.length === 0) return;
  changeFiles((project) => {
    // "Flown until" tells of the last flight, which so stays the last.
    const last = project.settings["flown-until"] ? project.flown.splice(-1) : [];
    project.flown = [...new Set([...project.flown, ...flown])].filter((name) => name !== last[0]).sort().concat(last);
    if (checked.length > 0) Object.assign(project.page, {checked, is_checking: true});
  }, {id, names: [...flown, ...checked]});
  if (work.project.shapes.length === 0) fitTo(files.flatMap(({flight}) => (flight ? flight.tracks.flat() : [])));
}

/** @type {(files: Opened[], id: string) => Promise<void>} */
async function openRasters(files, id) {
  const found = files.flatMap(({name, raster}) =>
    (raster ? [{...raster, raster: {name, use: likelyUse(name, raster.use), corners: raster.corners}}] : []));
  if (found.length === 0) return;
  if (!await askForRasters(found.filter(({is_in_doubt, raster}) => is_in_doubt || isSurface(raster)))) {
    found.forEach(({raster}) => isTerrain(raster) && noteNoTerrain(raster.name));
    return;
  }
  const names = found.map(({raster}) => raster.name);
  changeFiles((project) => {
    project.rasters = project.rasters.filter(({name}) => !names.includes(name)).concat(found.map((one) => one.raster));
    project.rasters.sort((a, b) => Number(isTerrain(b)) - Number(isTerrain(a)) || (a.name < b.name ? -1 : 1));
  }, {id, names});
  if (work.project.shapes.length === 0) fitTo(found.flatMap(({corners}) => corners));
}

/** @type {(name: string, parameters: {autopilot: string, is_wing: boolean}, id: string) => void} */
function openParameters(name, {autopilot, is_wing}, id) {
  const preset = is_wing ? `${autopilot}-wing` : autopilot;
  changeFiles((project) => {
    project.settings.params = name;
    if (project.settings.autopilot === autopilot && is_wing === ("turn-radius" in project.settings)) return;
    applyPreset(project, "aircraft", preset);
    const text = `${name} is for ${PRESETS.aircraft[preset].label}, so that is now the aircraft`;
    project.page.notices.push({about: "aircraft", text});
  }, {id, names: [name]});
}

/** @type {(name: string, option: "aircraft" | "camera", id: string) => void} */
function openEquipment(name, option, id) {
  changeFiles((project) => {
    if (option === "camera" && !project.settings.camera) applyPreset(project, "sensor", "inch");
    project.settings[option] = name;
  }, {id, names: [name]});
}

/**
 * @param {Bundle} bundle
 * @param {boolean} isNewSite Otherwise it asks, if there is a site already.
 */
export async function openBundle(bundle, isNewSite) {
  const {id} = bundle;
  const {files, unread} = await inspectAll(bundle);
  const [project, second] = files.filter((file) => file.project);
  if (second) await refuse(`${second.name} is a second project; open one at a time`);
  const done = project ? await openProject(project, id) : [];
  // A file that the project has been missing goes back to its place.
  for (const {name} of files.filter((file) => filesOf(work.project).includes(file.name))) {
    if (await isStored(work.project.page.uploads, name)) continue;
    changeFiles(() => done.push(name), {id, names: [name]});
  }
  const rest = files.filter(({name}) => !done.includes(name));
  await openShapesAndFlights(rest.filter((file) => file.shapes || file.flight), id, isNewSite && !project);
  await openRasters(rest, id);
  for (const {name, parameters, equipment} of rest) {
    if (parameters) openParameters(name, parameters, id);
    if (equipment) openEquipment(name, equipment, id);
  }
  unread.forEach(noteNoTerrain);
}

/**
 * Autopilots give every log the same few names, and a second flight must not replace the first.
 * @param {File} file
 */
async function withUnusedName(file) {
  const {flown, page: {uploads}} = work.project;
  const isTaken = flown.includes(file.name) && await isStored(uploads, file.name);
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
    await openBundle(await upload(await Promise.all(files.map(withUnusedName))), false);
  } catch (error) {
    await refuse(reasonOf(error));
  }
  button.textContent = "Open…";
}

export function setUpOpening() {
  const chooser = typed("chooser", HTMLInputElement);
  const enqueue = (/** @type {File[]} */ files) => (queue = queue.then(() => openFiles(files)));
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    enqueue([...chooser.files || []]);
    chooser.value = "";
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    if (event.dataTransfer) enqueue([...event.dataTransfer.files]);
  };
}
