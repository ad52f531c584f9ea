// The list of the files that a project uses beside its shapes.
import {byId, make} from "./dom.js";
import {dropUnused, filesOf, settingFiles} from "./project.js";
import {rasterChooser} from "./questions.js";
import {isSurface, isTerrain} from "./rasters.js";
import {labelOf} from "./wording.js";
import * as work from "./work.js";

const USUAL_HEADROOM_M = "2";

/** @param {Project} project */
function settle(project) {
  const {page, rasters} = project;
  dropUnused(project);
  if (rasters.some(isTerrain)) page.notices = page.notices.filter(({about}) => about !== "terrain");
  if (rasters.some(isSurface)) {
    project.settings.headroom = project.settings.headroom || USUAL_HEADROOM_M;
    page.notices = page.notices.filter(({about}) => about !== "obstacles");
  }
  const used = [...filesOf(project), ...page.site_files.map(({name}) => name)];
  page.uploads = Object.fromEntries(Object.entries(page.uploads).filter(([name]) => used.includes(name)));
}

/**
 * An edit of the files in use.
 * @param {(project: Project) => void} edit
 * @param {Bundle} added
 */
export function changeFiles(edit, added = {id: "", names: []}) {
  work.change((project) => {
    edit(project);
    for (const name of added.names) project.page.uploads[name] = added.id;
    settle(project);
  });
}

/**
 * Makes shapes of what the surface has shown. It becomes a picture, or a shape that is deleted would come back.
 * @param {Shape[]} obstacles
 */
export const adoptObstacles = (obstacles) => changeFiles(({shapes, rasters, page}) => {
  shapes.push(...obstacles);
  for (const raster of rasters.filter(isSurface)) raster.use = "picture";
  page.notices.push({about: "obstacles", text: "the surface is no longer checked, and its obstacles were found for " +
    "this area, altitude and headroom; before you change those, choose it as the surface again"});
});

/** @type {(names: string[], name: string) => string[]} */
const without = (names, name) => names.filter((other) => other !== name);

/**
 * @param {string} name
 * @param {Node | string} use
 * @param {(project: Project) => void} remove
 */
const entry = (name, use, remove) => make(
  "li", {}, make("span", {}, name),
  make("button", {onclick: () => changeFiles(remove), ariaLabel: `Remove ${name}`}, "Remove"),
  typeof use === "string" ? make("small", {}, use) : use);

/** @param {Raster} raster @param {number} index */
function entryOfRaster(raster, index) {
  const chooser = rasterChooser(raster);
  chooser.onchange = () => changeFiles(
    ({rasters}) => (rasters[index].use = /** @type {Raster["use"]} */ (chooser.value)));
  return entry(raster.name, chooser, ({rasters}) => rasters.splice(index, 1));
}

export function setUpAttachments() {
  let shown = "";
  work.on("changed", () => {
    const {rasters, settings, flown, page: {checked}} = work.project;
    // An open list would close, if it were made anew.
    const listed = JSON.stringify([rasters, settingFiles(settings), flown, checked]);
    if (listed === shown) return;
    shown = listed;
    byId("attached").hidden = filesOf(work.project).length === 0;
    byId("attachments").replaceChildren(
      ...rasters.map(entryOfRaster),
      ...settingFiles(settings).map(
        ([key, name]) => entry(name, labelOf(key), (project) => delete project.settings[key])),
      ...flown.map((name) => entry(name, "Flown", (project) => (project.flown = without(flown, name)))),
      ...checked.map((name) => entry(name, "To check", ({page}) => (page.checked = without(checked, name)))));
  });
}
