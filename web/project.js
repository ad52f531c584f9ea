// A project, and its form as GeoJSON. docs/formats.md describes that.
import {randomId} from "./ids.js";
import {applyPreset} from "./presets.js";
import {isPicture, isSurface, isTerrain, rastersIn, storedForm} from "./rasters.js";

const FORMAT_VERSION = 1;
export const UNNAMED = "site";
export const FEWEST_VERTICES = {polygon: 3, line: 2, circle: 1};

/** @returns {Project} */
function blankProject() {
  return {name: UNNAMED, shapes: [], settings: {}, pads: [], flown: [], missions: [], rasters: [],
          page: {id: "", aircraft: "", sensor: "", typed: {}, uploads: {}, source: "", checked: [],
                 is_checking: false, notices: [], site_files: [], digests: []}};
}

export function newProject() {
  const project = blankProject();
  project.settings["wall-distance"] = "1";
  applyPreset(project, "aircraft", "ardupilot");
  applyPreset(project, "sensor", "down");
  clearSite(project);
  return project;
}

/**
 * The same aircraft and sensor, for another site.
 * @param {Project} project
 */
export function clearSite(project) {
  const {settings, missions, page: {aircraft, sensor, typed, uploads}} = project;
  Object.assign(project, blankProject(), {settings, missions});
  Object.assign(project.page, {id: randomId(), aircraft, sensor, typed});
  for (const [, name] of settingFiles(settings)) project.page.uploads[name] = uploads[name];
  for (const name of ["start", "goal", "wind"]) delete settings[name];
  dropUnused(project);
}

/**
 * The settings that name a file, with it.
 * @param {Record<string, string>} settings
 */
export const settingFiles = (settings) => Object.entries(settings).filter(
  ([name, text]) => ["params", "runway"].includes(name) ||
    (["aircraft", "camera"].includes(name) && /\.json$/i.test(text)));

/** @param {Project} project */
const namedFiles = ({settings}) => settingFiles(settings).map(([, name]) => name);

/**
 * The files that the plan or the page needs.
 * @param {Project} project
 */
export const filesOf = (project) =>
  [...project.rasters.map(({name}) => name), ...namedFiles(project), ...project.flown, ...project.page.checked];

/**
 * Takes out the settings that have lost their file.
 * @param {Project} project
 */
export function dropUnused({rasters, settings, flown, page}) {
  if (!rasters.some(isTerrain)) delete settings["terrain-tolerance"];
  if (!rasters.some(({use}) => use === "surface")) delete settings["surface-shift"];
  if (!rasters.some(isSurface)) delete settings["surface-unit"];
  if (flown.length === 0) delete settings["flown-until"];
  if (page.checked.length === 0) page.is_checking = false;
}

/** @param {Project} project */
export const hasGround = (project) => project.shapes.some((shape) => shape.role !== "no_fly");

/**
 * The name, as far as a file can have it.
 * @param {Project} project
 */
export const stemOf = (project) =>
  project.name.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-|-$/g, "").slice(0, 40) || UNNAMED;

/** @param {Shape} shape */
function featureOf({role, kind, rings, size_m, name, height_m}) {
  const forms = {
    polygon: () => [{}, {type: "Polygon", coordinates: rings.map((ring) => [...ring, ring[0]])}],
    circle: () => [{radius: size_m}, {type: "Point", coordinates: rings[0][0]}],
    line: () => [{width: size_m}, {type: "LineString", coordinates: rings[0]}],
  };
  const [size, geometry] = forms[kind]();
  return {type: "Feature", properties: {role, name, ...size, height: height_m}, geometry};
}

/** @param {Project} project */
export function toGeoJson(project) {
  const {name, pads, flown, missions, page} = project;
  const rasters = storedForm(project.rasters);
  const settings = {...project.settings, ...rasters.settings, ...(flown.length > 0 && {flown}),
                    ...(pads.length > 0 && {pad: pads})};
  // The name goes inside, as a collection's own name could give its shapes a role.
  return {type: "FeatureCollection",
          boustro: {format_version: FORMAT_VERSION, settings, missions, page: {...page, ...rasters.page, name}},
          features: project.shapes.map(featureOf)};
}

/**
 * Nothing unless it is just as featureOf() writes it.
 * @param {any} feature
 * @returns {Shape | null}
 */
function shapeOf(feature) {
  try {
    const {properties: {role, name, radius, width, height, ...others}, geometry: {type, coordinates}} = feature;
    /** @type {Record<string, () => Shape>} */
    const forms = {
      Polygon: () => ({role, kind: "polygon", size_m: 0, rings: coordinates.map(
        (/** @type {LonLat[]} */ ring) => ring.slice(0, -1))}),
      Point: () => ({role, kind: "circle", size_m: radius, rings: [[coordinates]]}),
      LineString: () => ({role, kind: "line", size_m: width, rings: [coordinates]}),
    };
    const shape = {...forms[type](), ...(name === undefined ? {} : {name}),
                   ...(height === undefined ? {} : {height_m: height})};
    const isSound = ["area", "no_fly", "fence"].includes(role) && Object.keys(others).length === 0 &&
      (height === undefined || (Number.isFinite(height) && height > 0)) &&
      Number.isFinite(shape.size_m) && shape.rings.flat(2).every(Number.isFinite) &&
      shape.rings.every((ring) => ring.length >= FEWEST_VERTICES[shape.kind]);
    const {properties, geometry} = featureOf(shape);
    const isSame = JSON.stringify([type, coordinates, radius, width]) === JSON.stringify([
      ...Object.values(geometry), ...["radius", "width"].map((key) => Reflect.get(properties, key))]);
    return isSound && isSame ? shape : null;
  } catch (error) {
    return null;
  }
}

/**
 * @param {any} root
 * @param {Shape[]} [asRead] The shapes as the program reads them, for a project that a GIS has changed.
 * @returns {Project | null}
 */
export function fromGeoJson(root, asRead) {
  const {format_version: version, settings: given, missions = [], page} = root.boustro;
  const own = Array.isArray(root.features) && !root.crs ? root.features.map(shapeOf) : [null];
  const shapes = own.includes(null) ? asRead : own;
  if (version !== FORMAT_VERSION || !shapes) return null;
  const project = blankProject();
  const [settings, stored] = [given || {}, page || {}];
  for (const [key, value] of Object.entries(settings)) {
    const isKeptApart = /^(pad|flown|terrain|terrain-tile|terrain-unit|surface|canopy)$/.test(key);
    if (!isKeptApart) project.settings[key] = String(value);
  }
  for (const [key, blank] of Object.entries(project.page)) {
    if (stored[key] && stored[key].constructor === blank.constructor) Reflect.set(project.page, key, stored[key]);
  }
  return {...project, name: String(stored.name ?? UNNAMED), shapes, missions, rasters: rastersIn(settings, stored),
          pads: [settings.pad || []].flat().map(String), flown: [settings.flown || []].flat().map(String)};
}

/**
 * The task that plans the project, or checks its mission. It names the files that it uses.
 * @param {Project} project
 */
export function taskFor(project) {
  const {rasters, flown, page} = project;
  const paths = page.is_checking ? page.checked : [];
  const used = [...rasters.filter((raster) => !isPicture(raster)).map(({name}) => name), ...namedFiles(project),
                ...flown, ...paths];
  const uploads = Object.entries(page.uploads).filter(([name]) => used.includes(name));
  const {boustro: {format_version, settings, missions}, ...shapes} = toGeoJson(project);
  return {task: page.is_checking ? "check" : "plan", paths, name: stemOf(project), uploads: Object.fromEntries(uploads),
          project: {...shapes, boustro: {format_version, settings, missions}}};
}
