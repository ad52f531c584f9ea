// Runs src/wasm/main.cpp. Each task has a worker of its own, so that it can be ended at once and frees its memory.
import {uploadsOf} from "./store.js";

/** @typedef {{line: string, files: Record<string, Uint8Array>}} Said A reply, with the files that it names. */

/** @param {string} name */
const fetched = async (name) => (await fetch(`standalone/${name}`)).arrayBuffer();

// Fetched once, so that no later task needs the network.
const loaded = Promise.all([
  Promise.all(["planner.js", "worker.js"].map(fetched)).then(
    (parts) => URL.createObjectURL(new Blob(parts, {type: "text/javascript"}))),
  fetched("planner.wasm").then(WebAssembly.compile)]);

/**
 * Ends when the task has, or has broken off. Throws if it is aborted, or cannot begin.
 * @param {string} task As JSON.
 * @param {(said: Said) => void} onReply
 * @param {AbortSignal | null} [signal]
 */
export async function runTask(task, onReply, signal) {
  const ids = new Set(Object.values(JSON.parse(task).uploads || {}).map(String));
  const uploads = await Promise.all([...ids].map(async (id) => [id, await uploadsOf(id)]));
  const [script, module] = await loaded;
  signal?.throwIfAborted();
  const worker = new Worker(script);
  await new Promise((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = reject;
    worker.onmessage = ({data}) => (data ? onReply(data) : resolve(null));
    worker.postMessage({module, task, uploads});
  }).finally(() => worker.terminate());
}

/** @type {(task: string, text: string) => Promise<{found?: any, error?: string}>} */
export async function lookUp(task, text) {
  let answer = "";
  await runTask(JSON.stringify({task, text}), ({line}) => (answer = line));
  return JSON.parse(answer);
}
