// A project, and its form as GeoJSON. docs/formats.md describes that.
import {applyPreset} from "./presets.js";

const FORMAT_VERSION = 1;
export const FEWEST_VERTICES = {polygon: 3, line: 2, circle: 1};

/** @returns {Project} */
function blankProject() {
  return {name: "site", shapes: [], settings: {}, flown: [], missions: [],
          page: {aircraft: "", sensor: "", uploads: {}, backdrop: "", source: ""}};
}

export function newProject() {
  const project = blankProject();
  project.settings["wall-distance"] = "1";
  applyPreset(project, "aircraft", "ardupilot");
  applyPreset(project, "sensor", "down");
  return project;
}

/**
 * The same aircraft and sensor, for another site.
 * @param {Project} project
 */
export function clearSite(project) {
  Object.assign(project, {name: "site", shapes: [], flown: []});
  for (const name of ["start", "goal", "terrain", "terrain-unit", "flown-until"]) delete project.settings[name];
  project.page.source = "";
}

/** @param {Project} project */
export const hasGround = (project) => project.shapes.some((shape) => shape.role !== "no_fly");

/**
 * The name, as far as a file can have it.
 * @param {Project} project
 */
export const stemOf = (project) =>
  project.name.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-|-$/g, "").slice(0, 40) || "site";

/** @param {Shape} shape */
function featureOf({role, kind, rings, size_m, name}) {
  const forms = {
    polygon: () => [{}, {type: "Polygon", coordinates: rings.map((ring) => [...ring, ring[0]])}],
    circle: () => [{radius: size_m}, {type: "Point", coordinates: rings[0][0]}],
    line: () => [{width: size_m}, {type: "LineString", coordinates: rings[0]}],
  };
  const [size, geometry] = forms[kind]();
  return {type: "Feature", properties: {role, name, ...size}, geometry};
}

/** @param {Project} project */
export function toGeoJson(project) {
  const {name, flown, missions, page} = project;
  const settings = flown.length > 0 ? {...project.settings, flown} : project.settings;
  // The name goes inside, as a collection's own name could give its shapes a role.
  return {type: "FeatureCollection",
          boustro: {format_version: FORMAT_VERSION, settings, missions, page: {...page, name}},
          features: project.shapes.map(featureOf)};
}

/**
 * Nothing unless it is just as featureOf() writes it.
 * @param {any} feature
 * @returns {Shape | null}
 */
function shapeOf(feature) {
  try {
    const {properties: {role, name, radius, width, ...others}, geometry: {type, coordinates}} = feature;
    /** @type {Record<string, () => Shape>} */
    const forms = {
      Polygon: () => ({role, kind: "polygon", size_m: 0, rings: coordinates.map(
        (/** @type {LonLat[]} */ ring) => ring.slice(0, -1))}),
      Point: () => ({role, kind: "circle", size_m: radius, rings: [[coordinates]]}),
      LineString: () => ({role, kind: "line", size_m: width, rings: [coordinates]}),
    };
    const shape = {...forms[type](), ...(name === undefined ? {} : {name})};
    const isSound = ["area", "no_fly", "fence"].includes(role) && Object.keys(others).length === 0 &&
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
  const {flown, ...settings} = given || {};
  const own = Array.isArray(root.features) && !root.crs ? root.features.map(shapeOf) : [null];
  const shapes = own.includes(null) ? asRead : own;
  if (version !== FORMAT_VERSION || !shapes) return null;
  const project = blankProject();
  const {name = project.name, uploads, ...choices} = page || {};
  for (const [key, value] of Object.entries(settings)) project.settings[key] = String(value);
  for (const [key, value] of Object.entries(choices)) Reflect.set(project.page, key, String(value));
  for (const [key, value] of Object.entries(uploads || {})) project.page.uploads[key] = String(value);
  return {...project, name: String(name), shapes, missions, flown: [flown || []].flat().map(String)};
}

/**
 * A task for the server that carries the project, and names the files that it uses.
 * @param {Project} project
 */
export function taskFor(project) {
  const used = [project.settings.terrain, project.settings.params, ...project.flown];
  const uploads = Object.entries(project.page.uploads).filter(([name]) => used.includes(name));
  const {boustro: {format_version, settings, missions}, ...shapes} = toGeoJson(project);
  return {name: stemOf(project), uploads: Object.fromEntries(uploads),
          project: {...shapes, boustro: {format_version, settings, missions}}};
}
