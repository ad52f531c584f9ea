// The jobs of the page, and the files of the last few.
import {randomId} from "../ids.js";
import {runTask} from "./tasks.js";

const KEPT_PLANS = 8;

/** @type {Map<string, Map<string, string>>} */
const addresses = new Map();

/** @param {string} job */
export function forgetJob(job) {
  addresses.get(job)?.forEach((address) => URL.revokeObjectURL(address));
  addresses.delete(job);
}

/** @type {(job: string, name: string) => string} */
export const addressOfFile = (job, name) => addresses.get(job)?.get(name) || "";

/** @type {(job: string, files: Record<string, Uint8Array>) => void} */
function keepFiles(job, files) {
  // Never as a page, which would run with this one's rights.
  const type = "application/octet-stream";
  addresses.set(job, new Map(Object.entries(files).map(
    ([name, bytes]) => [name, URL.createObjectURL(new Blob([bytes], {type}))])));
  [...addresses.keys()].slice(0, -KEPT_PLANS).forEach(forgetJob);
}

/**
 * Streams {"job": ID} and then the task's replies, a line each.
 * @param {string} task
 * @param {AbortSignal | null} [signal]
 */
export function startJob(task, signal) {
  const job = randomId();
  const dropped = new AbortController();
  signal?.throwIfAborted();
  signal?.addEventListener("abort", () => dropped.abort());
  return new ReadableStream({
    start(stream) {
      const say = (/** @type {string} */ line) => stream.enqueue(new TextEncoder().encode(`${line}\n`));
      say(JSON.stringify({job}));
      runTask(task, ({line, files}) => {
        if (Object.keys(files).length > 0) keepFiles(job, files);
        say(line);
      }, dropped.signal).then(() => stream.close(), (error) => stream.error(error));
    },
    cancel: () => dropped.abort(),
  });
}
