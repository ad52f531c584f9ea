// Lengths and areas on the ground, near enough to draw by. The plan has the exact ones.

export const METRES_PER_DEGREE = 111320;

/** @type {(degrees: number, near: number) => number} */
export const wrapped = (degrees, near) => degrees - 360 * Math.round((degrees - near) / 360);

/** @type {(lat: number) => number} */
export const metresPerDegreeEast = (lat) => METRES_PER_DEGREE * Math.cos(lat * Math.PI / 180);

/**
 * East and north, on the ellipsoid.
 * @type {(from: LonLat, to: LonLat) => [number, number]}
 */
function offset([lon, lat], [toLon, toLat]) {
  const SQUARED_ECCENTRICITY = 0.00669438;
  const middle = (lat + toLat) / 2;
  const squeeze = 1 - SQUARED_ECCENTRICITY * Math.sin(middle * Math.PI / 180) ** 2;
  return [wrapped(toLon - lon, 0) * metresPerDegreeEast(middle) / squeeze ** 0.5,
          (toLat - lat) * METRES_PER_DEGREE * (1 - SQUARED_ECCENTRICITY) / squeeze ** 1.5];
}

/** @type {(from: LonLat, to: LonLat) => number} */
export const metresBetween = (from, to) => Math.hypot(...offset(from, to));

/** @param {LonLat[]} line */
export const lengthOf = (line) => line.slice(1).reduce((sum, place, i) => sum + metresBetween(line[i], place), 0);

/** @param {LonLat[]} ring */
function areaWithin(ring) {
  const points = ring.map((place) => offset(ring[0], place));
  return Math.abs(points.slice(1).reduce((sum, [x, y], i) => sum + points[i][0] * y - points[i][1] * x, 0)) / 2;
}

/** @param {Shape} shape */
export function areaOf({kind, rings: [outline, ...holes], size_m}) {
  if (kind === "circle") return Math.PI * size_m ** 2;
  if (kind === "line") return lengthOf(outline) * size_m;
  return holes.reduce((rest, hole) => rest - areaWithin(hole), areaWithin(outline));
}

/**
 * From a raster to the nearest of the places, or 0 if it reaches in among them.
 * @param {LonLat[]} corners South-west and north-east.
 * @param {LonLat[]} places
 */
export function metresApart([low, high], places) {
  /** @param {0 | 1} axis */
  const gap = (axis) => Math.max(
    0, places.reduce((least, place) => Math.min(least, place[axis]), Infinity) - high[axis],
    low[axis] - places.reduce((most, place) => Math.max(most, place[axis]), -Infinity));
  return Math.hypot(gap(0) * metresPerDegreeEast(low[1]), gap(1) * METRES_PER_DEGREE);
}
