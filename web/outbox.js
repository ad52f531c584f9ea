// Holds work in the browser until the server has it.
import {backend} from "./backend.js";
import {randomId} from "./ids.js";

/**
 * @typedef {object} Outbox
 * @property {string} base The server's revision that it grew out of.
 * @property {string} project
 * @property {string[]} retired Projects that have given way, and belong under Earlier.
 */

const STORED = "unsent ";
const OWN = STORED + randomId();
/** Where releases with one place for all windows have left theirs. */
const SINGLE = "unsaved project";

// A browser's storage goes by port, and its cookies do not. So a cookie takes work to another port.
const COOKIE = "boustro-unsent-";
const LONGEST_COOKIE = 3800;
const TOO_LARGE = "large";
const YEAR_S = 365 * 86400;

/** @type {(port: string, value: string) => void} */
function setCookie(port, value) {
  // A static host must never be sent a site.
  if (!backend.isServer) return;
  document.cookie = `${COOKIE}${port}=${value}; path=/; samesite=strict; max-age=${value ? YEAR_S : 0}`;
}

/** @type {(bytes: BlobPart, Stream: string) => Response} */
const through = (bytes, Stream) =>
  new Response(new Blob([bytes]).stream().pipeThrough(new (Reflect.get(window, Stream))("deflate")));

/** @param {Outbox} outbox */
export function hold(outbox) {
  try {
    localStorage.setItem(OWN, JSON.stringify(outbox));
  } catch (error) { // It is too large for the browser, and an older one must not pass for it.
    localStorage.removeItem(OWN);
  }
}

/**
 * For when the server is down, and may come back on another port.
 * @param {Outbox} outbox
 */
export async function holdForAnyPort(outbox) {
  const bytes = new Uint8Array(await through(JSON.stringify(outbox), "CompressionStream").arrayBuffer());
  setCookie(location.port, 4 * bytes.length / 3 < LONGEST_COOKIE ? btoa(String.fromCharCode(...bytes)) : TOO_LARGE);
}

export function release() {
  localStorage.removeItem(OWN);
  setCookie(location.port, "");
}

/** What other windows could not send. Call `forget` once it is held again. */
export async function leftOver() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(STORED) || key === SINGLE);
  /** @type {Outbox[]} */
  const outboxes = keys.map((key) => (key === SINGLE ? {base: "", project: localStorage[key], retired: []}
                                                     : JSON.parse(localStorage[key])));
  const cookies = [...document.cookie.matchAll(new RegExp(`${COOKIE}(\\d+)=([^;]+)`, "g"))]
    .filter(([, port]) => backend.isServer && port !== location.port);
  /** Those whose work a cookie could not bring. */
  const ports = [];
  for (const [, port, value] of cookies) {
    try {
      const bytes = Uint8Array.from(atob(value), (letter) => letter.charCodeAt(0));
      const {base, project, retired} = await through(bytes, "DecompressionStream").json();
      [project, ...retired].forEach((text) => JSON.parse(text));
      outboxes.push({base, project, retired});
    } catch (error) {
      ports.push(port);
    }
  }
  const forget = () => {
    keys.forEach((key) => localStorage.removeItem(key));
    cookies.forEach(([, port]) => setCookie(port, ""));
  };
  return {outboxes, ports, forget};
}
