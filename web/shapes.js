// How the site's shapes look on the map.
import {fitTo, map, toMap} from "./map.js";
import {METRES_PER_DEGREE, metresPerDegreeEast} from "./measures.js";

export const ROLE_NAMES = {area: "Area", no_fly: "No-fly zone", fence: "Fence"};

const STYLES = {
  area: {color: "#2f7a1f", fillColor: "#8fce6f", fillOpacity: 0.18, pane: "area"},
  no_fly: {color: "#b3261e", fillColor: "#e0483e", fillOpacity: 0.45, pane: "no_fly"},
  fence: {color: "#333", dashArray: "10 6", fillOpacity: 0, pane: "fence"},
};

// A smaller kind lies above a larger one, so that each can be clicked.
["fence", "area", "no_fly", "plan"].forEach((name, index) => {
  map.createPane(name).style.zIndex = String(410 + index);
});

/** @param {LonLat} place */
export const metresPerPixel = ([, lat]) => 360 * metresPerDegreeEast(lat) / (256 * 2 ** map.getZoom());

/**
 * @param {Shape} circle
 * @returns {LonLat}
 */
export function rimOf({rings: [[[lon, lat]]], size_m}) {
  return [lon + size_m / metresPerDegreeEast(lat), lat];
}

/**
 * @param {Shape} shape
 * @param {L.Options} options
 */
export function layerOf(shape, options = {}) {
  const style = {...STYLES[shape.role], weight: 2, bubblingMouseEvents: false, ...options};
  const rings = shape.rings.map((ring) => ring.map((place) => toMap(place)));
  if (shape.kind === "polygon") return L.polygon(rings, style);
  if (shape.kind === "circle") return L.circle(rings[0][0], {...style, radius: shape.size_m});
  const pixel_m = metresPerPixel(shape.rings[0][0]);
  return L.polyline(rings[0], {...style, weight: Math.max(8, shape.size_m / pixel_m), opacity: 0.35,
                               lineCap: shape.role === "area" ? "butt" : "round"});
}

/** @param {Shape[]} shapes @param {LonLat[]} more */
export function fitToShapes(shapes, more = []) {
  const ground = shapes.filter((shape) => shape.role !== "no_fly");
  fitTo((ground.length > 0 ? ground : shapes).flatMap((shape) => {
    if (shape.kind !== "circle") return shape.rings[0];
    const [[lon, lat], [east]] = [shape.rings[0][0], rimOf(shape)];
    const north = shape.size_m / METRES_PER_DEGREE;
    return /** @type {LonLat[]} */ ([[east, lat + north], [2 * lon - east, lat - north]]);
  }).concat(more));
}
