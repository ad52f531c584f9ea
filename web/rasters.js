// A project's rasters. Its file has those of heights among the program's settings, and the rest under `page`.
import {metresApart} from "./measures.js";

/** @type {Record<Raster["use"], string>} */
export const RASTER_USES = {
  terrain: "Terrain", m: "Terrain, in metres", ft: "Terrain, in feet", usft: "Terrain, in US survey feet",
  surface: "Surface: the top of everything", canopy: "Canopy: heights above the ground",
  picture: "Background picture",
};

/** @param {Raster} raster */
export const isPicture = ({use}) => use === "picture";
/** @param {Raster} raster */
export const isSurface = ({use}) => use === "surface" || use === "canopy";
/** @param {Raster} raster */
export const isTerrain = (raster) => !isPicture(raster) && !isSurface(raster);

/**
 * By the names that mapping programs give their files.
 * @type {(name: string, use: Raster["use"]) => Raster["use"]}
 */
export function likelyUse(name, use) {
  if (use === "picture") return use;
  if (/(^|[^a-z])(chm|ndsm|ndom|canopy)([^a-z]|$)/i.test(name)) return "canopy";
  return /(^|[^a-z])(dsm|dom|mns|surface)([^a-z]|$)/i.test(name) ? "surface" : use;
}

/**
 * 0 where that is not known.
 * @type {(raster: Raster, shapes: Shape[]) => number}
 */
export const metresOff = ({corners}, shapes) =>
  (corners && shapes.length > 0 ? metresApart(corners, shapes.flatMap(({rings}) => rings[0])) : 0);

/** @param {Raster[]} rasters */
export function storedForm(rasters) {
  const [first, ...tiles] = rasters.filter(isTerrain);
  const units = rasters.filter(isTerrain).map(({use}) => (use === "terrain" ? "own" : use));
  const unit = new Set(units).size === 1 ? units[0] : units.join(",");
  const surfaces = ["surface", "canopy"].map(
    (use) => [use, rasters.filter((raster) => raster.use === use).map(({name}) => name)]);
  return {
    settings: {...Object.fromEntries(surfaces.filter(([, names]) => names.length > 0)),
               ...(first && {terrain: first.name}),
               ...(tiles.length > 0 && {"terrain-tile": tiles.map(({name}) => name)}),
               ...(first && unit !== "own" && {"terrain-unit": unit})},
    page: {backgrounds: rasters.filter(isPicture).map(({name}) => name),
           extents: Object.fromEntries(rasters.map(({name, corners}) => [name, corners]))},
  };
}

/**
 * @param {any} settings
 * @param {any} page One with a `backdrop` has a single background.
 * @returns {Raster[]}
 */
export function rastersIn(settings, {backgrounds, backdrop, extents}) {
  const units = String(settings["terrain-unit"] || "own").toLowerCase().split(",");
  const names = (/** @type {unknown[]} */ ...lists) => lists.flat().filter(Boolean).map(String);
  /** @type {(name: string, use: any) => Raster} */
  const raster = (name, use) => {
    const corners = extents && extents[name];
    const isPlaced = Array.isArray(corners) && corners.flat().filter(Number.isFinite).length === 4;
    return {name, use: use === "own" ? "terrain" : use, ...(isPlaced && {corners})};
  };
  return [...names(settings.terrain, settings["terrain-tile"]).map((name, i) => raster(name, units[i % units.length])),
          ...["surface", "canopy"].flatMap((use) => names(settings[use]).map((name) => raster(name, use))),
          ...names(backgrounds, backdrop).map((name) => raster(name, "picture"))];
}
