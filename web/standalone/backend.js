// Answers the page's requests in the browser, as src/serve/routes.cpp does in the program.
import {forgetJob, addressOfFile, startJob} from "./jobs.js";
import {lookUp} from "./tasks.js";
import {sampleIfAsked} from "./sample.js";
import * as store from "./store.js";

/** @typedef {(parts: string[], how: RequestInit) => Promise<unknown>} Route */

/** @type {(body: unknown, status?: number) => Response} */
const answer = (body, status = 200) => new Response(JSON.stringify(body ?? {}), {status});

/** @type {(task: string, text: unknown) => Promise<any>} */
async function found(task, text) {
  const reply = await lookUp(task, String(text));
  return reply.error ? answer(reply, 400) : reply.found;
}

async function state() {
  const [tables, opening, {text, revision}, tileServer] = await Promise.all(
    [found("tables", ""), sampleIfAsked(), store.project(), store.tileServer()]);
  store.removeUnusedUploads();
  return {...tables, project: text, revision, opening, tile_server: tileServer, has_link: false};
}

/** @type {Record<string, Route | undefined>} */
const routes = {
  "GET state": state,
  "POST place": (parts, {body}) => found("place", body),
  "POST length": (parts, {body}) => found("length", body),
  "PUT tile-server": async (parts, {body}) => {
    const address = await found("tile-server", body);
    return address instanceof Response ? address : store.saveTileServer(address);
  },
  "PUT project": async ([after], {body}) => {
    const revision = await store.saveProject(String(body), after.replace("after=", ""));
    return revision ? {revision} : answer({error: "the project was changed in another window"}, 409);
  },
  "POST earlier": (parts, {body}) => store.addEarlier(String(body)),
  "GET earlier": ([name]) => (name ? store.earlier(name) : store.earlierNames()),
  "PUT files": ([id, name], {body}) => store.addUpload(id, name, /** @type {Blob} */ (body)),
  "GET files": async ([id, name]) => name in await store.uploadsOf(id),
  "POST jobs": async (parts, {body, signal}) => new Response(startJob(String(body), signal)),
  "DELETE jobs": async ([id]) => forgetJob(id),
};

/** @param {string} path */
const partsOf = (path) => path.split(/[/?]/).map(decodeURIComponent);

/** @type {Backend} */
export const backend = {
  isServer: false,
  async request(path, how) {
    const [first, ...parts] = partsOf(path);
    const route = routes[`${how.method} ${first}`];
    const result = route ? await route(parts, how) : answer({error: "this page cannot do that"}, 404);
    return result instanceof Response ? result : answer(result);
  },
  addressOf: (path) => addressOfFile(partsOf(path)[1], partsOf(path)[2]),
  silence: "the browser could not run the planner, or keep your work; update it, or give it room, and reload",
  keptWhere: "in this browser",
  lacks: "This page plans in your browser, and sends your site nowhere. It reads no terrain, surface, imagery, " +
    "shapefile, GeoPackage, DXF or spreadsheet, and no grid but UTM, and it has no link to an aircraft. " +
    "The installed program does all that.",
};

// It is missing without HTTPS. The page then works offline only for as long as it stays open.
navigator.serviceWorker?.register("offline.js").catch(console.warn);
