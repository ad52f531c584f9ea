// What lies under the site: a grid, a tile server if the pilot turns one on, and their own imagery.
import {ask, pathOf, reasonOf} from "./api.js";
import {backend} from "./backend.js";
import {choose, labelled} from "./dialog.js";
import {byId, make} from "./dom.js";
import {MOST_ZOOM, map} from "./map.js";
import {metresPerDegreeEast} from "./measures.js";
import {isPicture} from "./rasters.js";
import {forPilot} from "./wording.js";
import * as work from "./work.js";

const TILE_PIXELS = 256;
const OPEN_STREET_MAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

/**
 * Squares of a round number of metres.
 * @param {L.TileCoordinates} tile
 */
function gridTile({x, y, z}) {
  const canvas = make("canvas", {width: TILE_PIXELS, height: TILE_PIXELS});
  const pen = canvas.getContext("2d");
  if (!pen) return canvas;
  // By tenths of a degree, so that neighbouring tiles agree.
  const lat = Math.round(10 * map.unproject([0, y * TILE_PIXELS], z).lat) / 10;
  const pixel_m = 360 * metresPerDegreeEast(lat) / (TILE_PIXELS * 2 ** z);
  const power = 10 ** Math.floor(Math.log10(140 * pixel_m));
  const step = ([5, 2].find((factor) => factor * power <= 140 * pixel_m) || 1) * power / pixel_m;
  pen.fillStyle = "#d9dbd5";
  for (let at = step - (x * TILE_PIXELS) % step; at <= TILE_PIXELS; at += step) {
    pen.fillRect(Math.ceil(at) - 1, 0, 1, TILE_PIXELS);
  }
  for (let at = step - (y * TILE_PIXELS) % step; at <= TILE_PIXELS; at += step) {
    pen.fillRect(0, Math.ceil(at) - 1, TILE_PIXELS, 1);
  }
  return canvas;
}

/**
 * The page's policy names the tile server, so a change takes a reload.
 * @param {string} current
 */
async function chooseBackground(current) {
  const address = make("input", {id: "tile-server", value: current || OPEN_STREET_MAP});
  const content = [
    backend.isServer ? "To work with no network, open your own orthophoto (GeoTIFF) or MBTiles, or drop it on the map."
                     : "",
    "A tile server needs a network, and learns where you are looking.",
    labelled("Its address", address),
  ];
  const choices = current ? ["Use this tile server", "Turn it off"] : ["Turn on the tile server"];
  const choice = await choose("Background", content, choices);
  if (choice < 0) return;
  try {
    await ask("PUT", "tile-server", choice === 0 ? address.value.trim() : "");
    location.reload();
  } catch (error) {
    await choose("That tile server cannot be used", [forPilot(reasonOf(error))]);
  }
}

/** @param {string} tileServer */
export function setUpBackground(tileServer) {
  Object.assign(L.gridLayer({maxZoom: MOST_ZOOM, zIndex: 0}), {createTile: gridTile}).addTo(map);
  if (tileServer) {
    const attribution = tileServer === OPEN_STREET_MAP ? "© OpenStreetMap contributors" : "";
    // Leaflet throws on a placeholder that it does not know.
    const address = tileServer.replace(/\{(?!(?:[xyzsr]|-y)\})/g, "%7B");
    L.tileLayer(address, {maxZoom: MOST_ZOOM, maxNativeZoom: 19, zIndex: 1, attribution}).addTo(map);
  }
  byId("background").onclick = () => chooseBackground(tileServer);

  const own = L.layerGroup().addTo(map);
  let shown = "";
  work.on("changed", () => {
    const {rasters, page: {uploads}} = work.project;
    const pictures = rasters.filter((raster) => backend.isServer && isPicture(raster)).map(
      ({name, corners}) => ({address: `tiles/${pathOf(uploads[name], name)}/{z}/{x}/{y}`, corners}));
    byId("frame").classList.toggle("over-imagery", Boolean(pictures.length || tileServer));
    if (JSON.stringify(pictures) === shown) return;
    own.clearLayers();
    shown = JSON.stringify(pictures);
    for (const {address, corners} of pictures) {
      const bounds = corners && L.latLngBounds(corners.map(([lon, lat]) => L.latLng(lat, lon)));
      L.tileLayer(address, {maxZoom: MOST_ZOOM, zIndex: 2, updateWhenIdle: true, bounds}).addTo(own);
    }
  });
}
