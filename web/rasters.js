// A project's rasters. Its file has the terrain among the program's settings, and the rest under `page`.
import {metresApart} from "./measures.js";

/** @type {Record<Raster["use"], string>} */
export const RASTER_USES = {
  terrain: "Terrain", m: "Terrain, in metres", ft: "Terrain, in feet", usft: "Terrain, in US survey feet",
  picture: "Background picture",
};

/** @param {Raster} raster */
export const isTerrain = ({use}) => use !== "picture";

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
  return {
    settings: {...(first && {terrain: first.name}),
               ...(tiles.length > 0 && {"terrain-tile": tiles.map(({name}) => name)}),
               ...(first && unit !== "own" && {"terrain-unit": unit})},
    page: {backgrounds: rasters.filter((raster) => !isTerrain(raster)).map(({name}) => name),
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
          ...names(backgrounds, backdrop).map((name) => raster(name, "picture"))];
}
