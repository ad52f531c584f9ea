/** What tasks.js gives a worker. The uploads are by their id, and then by name. */
interface Errand {
  module: WebAssembly.Module;
  task: string;
  uploads: [string, Record<string, ArrayBuffer>][];
}

/** The part of Emscripten's module that the worker uses. */
declare function startPlanner(how: {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
  print(line: string): void;
}): Promise<{
  FS: {mkdir(path: string): void, chdir(path: string): void, readFile(path: string): Uint8Array,
       writeFile(path: string, content: string | Uint8Array): void};
  callMain(words: string[]): number;
}>;

/** TypeScript's own types of a service worker cannot stand beside those of a page. */
interface ServiceScope {
  registration: {scope: string};
  addEventListener(type: string, listener: (event: {
    request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void
  }) => void): void;
}
