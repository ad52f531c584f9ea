// The page's requests.
import {backend} from "./backend.js";
import {randomId} from "./ids.js";

/** The server said no. Any other error means that it did not answer. */
export class Refusal extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} error */
export function reasonOf(error) {
  if (error instanceof Refusal) return error.message;
  console.warn(error);
  return backend.silence;
}

/** @param {string} path @param {RequestInit} how */
async function accepted(path, how) {
  const response = await backend.request(path, how);
  if (response.ok) return response;
  const body = await response.json().catch(() => ({error: response.statusText}));
  throw new Refusal(body.error, response.status);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {BodyInit} [body]
 * @returns {Promise<any>}
 */
export const ask = async (method, path, body) => (await accepted(path, {method, body})).json();

/** @param {string} id @param {string} name */
export const pathOf = (id, name) => `${encodeURIComponent(id)}/${encodeURIComponent(name)}`;

/** @param {string} job @param {string} name */
export const addressOfOutput = (job, name) => backend.addressOf(`jobs/${pathOf(job, name)}`);

/**
 * @param {File[]} files
 * @returns {Promise<Bundle>}
 */
export async function upload(files) {
  const id = randomId();
  for (const file of files) await ask("PUT", `files/${pathOf(id, file.name)}`, file);
  return {id, names: files.map((file) => file.name)};
}

/** @type {(uploads: Record<string, string>, name: string) => Promise<boolean>} */
export const isStored = async (uploads, name) =>
  Boolean(uploads[name]) && ask("GET", `files/${pathOf(uploads[name], name)}`).catch(() => false);

/** @param {RequestInit} how */
async function startJob(how) {
  // A job that was just cancelled holds its place for a moment.
  for (let tries = 1; ; ++tries) {
    try {
      return await accepted("jobs", how);
    } catch (error) {
      if (!(error instanceof Refusal) || error.status !== 429 || tries === 20) throw error;
      await new Promise((resolve) => setTimeout(resolve, 25 * tries));
    }
  }
}

/**
 * Runs a task, and hands over each reply. Aborting ends it on the server too.
 * @param {object} task
 * @param {(reply: Reply) => void} onReply
 * @param {AbortSignal} [signal]
 */
export async function runJob(task, onReply, signal) {
  const {body} = await startJob({method: "POST", body: JSON.stringify(task), signal});
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if (signal) signal.throwIfAborted();
    const lines = (unfinished + part.value).split("\n");
    unfinished = lines.pop() || "";
    for (const line of lines) {
      /** @type {Reply} */
      const reply = JSON.parse(line);
      if (reply.error) throw new Refusal(reply.error, 422);
      onReply(reply);
    }
  }
}

/**
 * Of a task that answers once.
 * @param {object} task
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function answerTo(task, signal) {
  /** @type {Reply[]} */
  const replies = [];
  await runJob(task, (reply) => reply.job || replies.push(reply), signal);
  if (replies.length === 0) throw new Refusal("reading it broke off; export the file again", 500);
  return replies[0];
}

/** @type {(name: string, id: string, signal?: AbortSignal) => Promise<Contents>} */
export const inspect = (name, id, signal) => answerTo({task: "inspect", file: name, uploads: {[name]: id}}, signal);
