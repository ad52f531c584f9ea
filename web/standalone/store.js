// What outlasts the page, in IndexedDB: the project, those before it, and the files that they use.
import {randomId} from "../ids.js";

/** @typedef {"settings" | "earlier" | "uploads"} Shelf */
/** @typedef {{text: string, revision: string}} Kept */

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const resultOf = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

const opening = indexedDB.open("boustro", 1);
opening.onupgradeneeded = () => ["settings", "earlier", "uploads"].forEach(
  (shelf) => opening.result.createObjectStore(shelf));
const database = resultOf(opening);

/** @param {Shelf} shelf */
const reading = async (shelf) => (await database).transaction(shelf).objectStore(shelf);

/**
 * Ends only once it is stored.
 * @template T
 * @param {Shelf} name
 * @param {(shelf: IDBObjectStore) => T} change
 */
async function writing(name, change) {
  const transaction = (await database).transaction(name, "readwrite");
  const stored = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  return (await Promise.all([change(transaction.objectStore(name)), stored]))[0];
}

/** @type {(shelf: IDBObjectStore) => Promise<Kept>} */
const projectOn = async (shelf) => await resultOf(shelf.get("project")) || {text: "", revision: "none"};

export const project = async () => projectOn(await reading("settings"));

/**
 * Returns its revision, or "" if `after` is no longer the stored one.
 * @param {string} text
 * @param {string} after
 */
export const saveProject = (text, after) => writing("settings", async (shelf) => {
  const stored = await projectOn(shelf);
  if (stored.text === text) return stored.revision;
  if (stored.revision !== after) return "";
  const revision = randomId();
  shelf.put({text, revision}, "project");
  return revision;
});

export const tileServer = async () => await resultOf((await reading("settings")).get("tile-server")) || "";
/** @param {string} address */
export const saveTileServer = (address) => writing("settings", (shelf) => void shelf.put(address, "tile-server"));

/** @param {string} text */
export const addEarlier = (text) => writing("earlier", (shelf) => void shelf.put(text, `${Date.now()}-${randomId()}`));
/** The newest first. */
export const earlierNames = async () => (await resultOf((await reading("earlier")).getAllKeys())).reverse();
/** @param {string} name */
export const earlier = async (name) => resultOf((await reading("earlier")).get(name));

/** @type {(id: string, name: string, content: Blob) => Promise<void>} */
export async function addUpload(id, name, content) {
  // A copy, as a File changes with the disk.
  const upload = {id, name, bytes: await content.arrayBuffer(), date: Date.now()};
  await writing("uploads", (shelf) => void shelf.put(upload, [id, name]));
}

/**
 * The files that were opened together, by name.
 * @param {string} id
 * @returns {Promise<Record<string, ArrayBuffer>>}
 */
export async function uploadsOf(id) {
  const uploads = await resultOf((await reading("uploads")).getAll(IDBKeyRange.bound([id], [id, []])));
  return Object.fromEntries(uploads.map(({name, bytes}) => [name, bytes]));
}

/** One that is not yet a day old may wait in a page's undo list. */
export async function removeUnusedUploads() {
  const DAY_MS = 86400e3;
  const texts = [(await project()).text, ...await resultOf((await reading("earlier")).getAll())];
  await writing("uploads", async (shelf) => {
    for (const key of await resultOf(shelf.getAllKeys())) {
      if (texts.some((text) => text.includes(/** @type {string[]} */ (key)[0]))) continue;
      if ((await resultOf(shelf.get(key))).date < Date.now() - DAY_MS) shelf.delete(key);
    }
  });
}
