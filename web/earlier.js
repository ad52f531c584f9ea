// The projects that have given way to another.
import {ask} from "./api.js";
import {choose} from "./dialog.js";
import {make} from "./dom.js";
import {areaOf} from "./measures.js";
import {fromGeoJson} from "./project.js";
import {fitToShapes} from "./shapes.js";
import {areaName, placeName} from "./wording.js";
import * as work from "./work.js";

/** @typedef {{project: Project | null, date: Date}} Version */

/** @param {Project} project */
function whereAndHowLarge({shapes}) {
  const areas = shapes.filter(({role}) => role === "area");
  if (shapes.length === 0) return "no shapes";
  const size = areaName(areas.reduce((sum, shape) => sum + areaOf(shape), 0));
  return `${placeName((areas[0] || shapes[0]).rings[0][0])}, ${size}, ${shapes.length} shape${shapes[1] ? "s" : ""}`;
}

/** The versions of each project. The newest of both come first. */
async function fetchProjects() {
  /** @type {Map<string, Version[]>} */
  const projects = new Map();
  const seen = new Set();
  for (const file of await ask("GET", "earlier")) {
    const text = await ask("GET", `earlier/${file}`);
    if (seen.has(text)) continue;
    seen.add(text);
    const root = JSON.parse(text);
    const project = root && root.boustro ? fromGeoJson(root) : null;
    const key = project ? project.page.id || `${project.name} ${whereAndHowLarge(project).slice(0, 5)}` : file;
    projects.set(key, [...projects.get(key) || [], {project, date: new Date(parseInt(file))}]);
  }
  return [...projects.values()];
}

export async function chooseEarlier() {
  const projects = await fetchProjects();
  let chosen = projects.flat().find(({project}) => project)?.project;
  /** @param {Version} version */
  const entry = ({project, date}) => make(
    "label", {className: "version"},
    make("input", {type: "radio", name: "version", disabled: !project, checked: project === chosen,
                   onchange: () => (chosen = project)}),
    make("span", {}, make("b", {}, project ? project.name : "From a newer boustro"), `, ${date.toLocaleString()}`,
         make("small", {className: "note"}, project ? whereAndHowLarge(project) : "")));
  const list = make("ul", {id: "projects"}, ...projects.map(([newest, ...older]) => make(
    "li", {}, entry(newest),
    older.length > 0 ? make("details", {}, make("summary", {}, "Its older versions"), ...older.map(entry)) : "")));
  const content = chosen ? [list] : ["A project that gives way to another is kept here. There is none yet."];
  if (await choose("Earlier projects", content, chosen ? ["Open"] : []) < 0) return;
  work.replace((project) => Object.assign(project, chosen));
  fitToShapes(work.project.shapes);
}
