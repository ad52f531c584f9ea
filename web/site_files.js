// Makes shapes of a site's files. One file's shapes can give another's their roles, so those that are
// still as they were read are read again with each new one: the order of opening then has no say.
import {answerTo, isStored, reasonOf} from "./api.js";
import {changeFiles} from "./attachments.js";
import {UNNAMED, clearSite, toGeoJson} from "./project.js";
import {askForOptions} from "./questions.js";
import {isSurface, isTerrain, metresOff} from "./rasters.js";
import {showOpened} from "./results.js";
import {fitToShapes} from "./shapes.js";
import {withoutExtension} from "./wording.js";
import * as work from "./work.js";

/** @typedef {{shapes: Shape[], start: LonLat | null, notes: string[], warnings: string[]}} Found */

/**
 * FNV-1a.
 * @param {Shape} shape
 */
function digestOf({role, kind, rings, size_m, name, height_m}) {
  let hash = 0x811c9dc5;
  for (const letter of JSON.stringify([role, kind, rings, size_m, name || "", ...(height_m ? [height_m] : [])])) {
    hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  }
  return hash;
}

/** @type {(message: string, file: SiteFile) => boolean} */
const isAbout = (message, {name}) => message.startsWith(`${name}:`) || message.startsWith(`${name}/`);

/**
 * The files that can be read again, and the shapes that are not theirs.
 * @param {Project} project
 */
async function parted({shapes, page: {site_files, digests, uploads}}) {
  const [theirs, present] = [new Set(digests), new Set(shapes.map(digestOf))];
  const stored = await Promise.all(site_files.map(({name}) => isStored(uploads, name)));
  if (stored.includes(false) || !digests.every((digest) => present.has(digest))) return {old: [], own: shapes};
  return {old: site_files, own: shapes.filter((shape) => !theirs.has(digestOf(shape)))};
}

/**
 * Asks for what a file lacks, and keeps the answer with it. Nothing if the pilot gives up.
 * @param {SiteFile[]} files
 * @param {Record<string, string>} uploads
 * @param {Shape[]} shapes
 * @returns {Promise<Found | null>}
 */
export async function readShapes(files, uploads, shapes) {
  const used = Object.fromEntries(files.map(({name}) => [name, uploads[name]]));
  for (;;) {
    try {
      return await answerTo({task: "shapes", files, uploads: used, project: toGeoJson({...work.project, shapes})});
    } catch (error) {
      const message = reasonOf(error);
      const file = files.find((one) => isAbout(message, one)) || files[0];
      const options = await askForOptions(message, file.options);
      if (!options) return null;
      file.options = options;
    }
  }
}

/**
 * The rasters that lie under the new site stay.
 * @param {Project} project
 * @param {Shape[]} shapes
 */
function giveWayTo(project, shapes) {
  const {rasters, page: {uploads}} = project;
  clearSite(project);
  project.page.uploads = uploads;
  project.rasters = rasters.filter((raster) => raster.corners && metresOff(raster, shapes) === 0);
  const surface = rasters.find(isSurface);
  if (surface && !project.rasters.includes(surface)) {
    project.page.notices.push({about: "obstacles", text: `${surface.name} stayed with the site before`});
  }
  const terrain = rasters.find(isTerrain);
  if (!terrain) return;
  project.page.notices.push(
    {about: "terrain", text: `${terrain.name} stayed with the site before, so the ground is taken as flat`});
}

/**
 * @param {SiteFile[]} added
 * @param {string} id
 * @param {boolean} isAnotherSite
 */
export async function addSiteFiles(added, id, isAnotherSite) {
  const names = added.map(({name}) => name);
  const {old, own} = isAnotherSite ? {old: [], own: []} : await parted(work.project);
  const files = old.filter(({name}) => !names.includes(name)).map((file) => ({...file})).concat(added);
  files.sort((a, b) => (a.name < b.name ? -1 : 1));
  const before = JSON.stringify(work.project.shapes);
  const found = await readShapes(
    files, {...work.project.page.uploads, ...Object.fromEntries(names.map((name) => [name, id]))}, own);
  if (!found) return;
  if (JSON.stringify(work.project.shapes) !== before) { // The pilot has drawn meanwhile.
    await addSiteFiles(added, id, isAnotherSite);
    return;
  }
  if (isAnotherSite) work.announce("replacing");
  changeFiles((project) => {
    if (isAnotherSite) giveWayTo(project, found.shapes);
    const {page} = project;
    const ofArea = files.find((file) => found.notes.some((note) => isAbout(note, file) && /: \d+ area/.test(note)));
    const isOursToName = [UNNAMED, ...old.map(({name}) => withoutExtension(name))].includes(project.name);
    if (ofArea && isOursToName) project.name = withoutExtension(ofArea.name);
    if (found.start && !project.settings.start && project.pads.length === 0)
      project.settings.start = found.start.join(",");
    project.shapes = own.concat(found.shapes);
    page.site_files = files;
    page.digests = found.shapes.map(digestOf);
    page.notices = page.notices.filter(({about, text}) => about !== "shapes" || !old.some((one) => isAbout(text, one)))
      .concat(found.warnings.map((text) => ({about: "shapes", text})));
  }, {id, names});
  fitToShapes(work.project.shapes);
  showOpened(found.notes);
}
