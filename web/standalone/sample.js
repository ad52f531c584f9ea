// The demo's orchard, for an address that ends in #sample.
import {addUpload} from "./store.js";

const SAMPLE = {id: "5a".repeat(16), names: ["orchard.geojson"]};

/** @returns {Promise<Bundle | null>} */
export async function sampleIfAsked() {
  window.onhashchange = () => location.hash === "#sample" && location.reload();
  if (location.hash !== "#sample") return null;
  await addUpload(SAMPLE.id, SAMPLE.names[0], await (await fetch(`standalone/${SAMPLE.names[0]}`)).blob());
  return SAMPLE;
}
