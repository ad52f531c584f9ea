// The list of the files that a project uses beside its shapes.
import {byId, make} from "./dom.js";
import * as work from "./work.js";

/** @typedef {"terrain" | "params" | "flown" | "backdrop"} Use */

const USE_NAMES = {terrain: "Terrain", params: "Parameters", flown: "Flown", backdrop: "Background"};

/**
 * @param {Project} project
 * @returns {[Use, string][]}
 */
export function attachmentsOf({settings, flown, page}) {
  /** @type {[Use, string][]} */
  const single = [["terrain", settings.terrain], ["params", settings.params], ["backdrop", page.backdrop]];
  return single.filter(([, name]) => name).concat(flown.map((name) => ["flown", name]));
}

/**
 * @param {Project} project
 * @param {Use} use
 * @param {string} name
 * @param {string} id
 */
export function attach(project, use, name, id) {
  project.page.uploads[name] = id;
  if (use === "backdrop") project.page.backdrop = name;
  else if (use !== "flown") project.settings[use] = name;
  else if (!project.flown.includes(name)) project.flown.push(name);
}

/** @param {Project} project @param {Use} use @param {string} name */
function detach(project, use, name) {
  delete project.page.uploads[name];
  if (use === "backdrop") project.page.backdrop = "";
  project.flown = project.flown.filter((other) => other !== name);
  for (const key of Object.keys(project.settings)) {
    // With the settings that need it, like terrain-unit.
    if (key.startsWith(use) && key !== "terrain-frame") delete project.settings[key];
  }
}

export function setUpAttachments() {
  work.on("changed", () => {
    const all = attachmentsOf(work.project);
    byId("attached").hidden = all.length === 0;
    byId("attachments").replaceChildren(...all.map(([use, name]) => make(
      "li", {}, make("span", {}, make("small", {className: "note"}, USE_NAMES[use]), name),
      make("button", {onclick: () => work.change((project) => detach(project, use, name)),
                      ariaLabel: `Remove ${name}`}, "Remove"))));
  });
}
