// Follows Emscripten's planner.js in one script. It does one task, and says null at its end.
/* global startPlanner */

const OUTPUTS = "/job/.outputs";

/** @param {MessageEvent<Errand>} event */
async function doTask({data: {module, task, uploads}}) {
  const {FS, callMain} = await startPlanner({
    instantiateWasm: (imports, done) => void WebAssembly.instantiate(module, imports).then(done),
    print(line) {
      /** @type {string[]} */
      const names = line.startsWith("{\"files\":") ? JSON.parse(line).files : [];
      postMessage({line, files: Object.fromEntries(names.map((name) => [name, FS.readFile(`${OUTPUTS}/${name}`)]))});
    },
  });
  ["/job", "/uploads"].forEach((folder) => FS.mkdir(folder));
  for (const [id, files] of uploads) {
    FS.mkdir(`/uploads/${id}`);
    for (const [name, bytes] of Object.entries(files)) FS.writeFile(`/uploads/${id}/${name}`, new Uint8Array(bytes));
  }
  FS.writeFile("/task.json", task);
  FS.chdir("/job");
  callMain([]);
}

onmessage = (event) => doTask(event).catch(console.warn).finally(() => postMessage(null));
