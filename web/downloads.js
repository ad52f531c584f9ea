// The files of the current plan, and the command that makes them.
import {addressOfOutput} from "./api.js";
import {choose} from "./dialog.js";
import {byId, make, typed} from "./dom.js";
import {stemOf, toGeoJson} from "./project.js";
import * as work from "./work.js";

/** @type {Record<string, string | undefined>} */
const MISSIONS = {plan: "QGroundControl", waypoints: "Mission Planner", kmz: "DJI", csv: "Litchi",
                  launch: "Launch sheet"};
/** @type {Record<string, string | undefined>} */
const OTHERS = {zip: "Everything", html: "Report", json: "Plan as JSON", geojson: "GeoJSON", kml: "KML",
                gpx: "Timed track", svg: "Picture", obstacles: "Obstacles found"};

/** @param {string} word */
const quoted = (word) => (/^[\w.,%=+/:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** @param {Project} project */
function commandFor(project) {
  const stem = stemOf(project);
  const settings = Object.entries(toGeoJson(project).boustro.settings).flatMap(
    ([name, texts]) => [texts].flat().map((text) => [name, text]));
  const flags = settings.filter(([, text]) => text !== "false").map(
    ([name, text]) => (text === "true" ? `--${name}` : `--${name}=${text}`));
  const outputs = [...project.missions, ".html", ".json"].flatMap((suffix) => ["-o", stem + suffix]);
  return ["boustro", "plan", `${stem}.geojson`, ...flags, ...outputs].map(quoted).join(" ");
}

export function saveProject() {
  const text = JSON.stringify(toGeoJson(work.project), null, 1);
  const href = URL.createObjectURL(new Blob([text, "\n"], {type: "application/geo+json"}));
  make("a", {href, download: `${stemOf(work.project)}.geojson`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {string} job @param {string[]} names */
function showDownloads(job, names) {
  /** @param {Record<string, string | undefined>} kinds */
  const links = (kinds) => names.flatMap((name) => {
    const [, aircraft, sortie, suffix] =
      /(?:-aircraft-(\d+))?(?:-sortie-0*(\d+))?\.(\w+)/.exec(name.slice(stemOf(work.project).length)) || [];
    const kind = kinds[suffix];
    const label = [kind, aircraft && `aircraft ${aircraft}`, sortie && `sortie ${sortie}`].filter(Boolean).join(", ");
    return kind ? [make("a", {className: "button", href: addressOfOutput(job, name), download: name, title: name},
                        label)] : [];
  });
  /** @type {(title: string, ...parts: Node[]) => Node[]} */
  const section = (title, ...parts) =>
    (parts.length > 0 ? [make("h2", {}, title), make("div", {className: "row"}, ...parts)] : []);
  const command = commandFor(work.project);
  const copy = make("button", {id: "copy", hidden: !isSecureContext}, "Copy the command");
  copy.onclick = () => navigator.clipboard.writeText(command).then(() => (copy.textContent = "Copied"));
  choose("Download", [
    ...section("Mission", ...links(MISSIONS)), ...section("To look at", ...links(OTHERS)),
    ...section("The same plan from a terminal", make("code", {id: "command"}, command), copy,
               make("button", {onclick: saveProject}, "Save the project that it reads")),
  ]);
}

/**
 * With no names, nothing can be downloaded.
 * @param {string} job
 * @param {string[]} names
 */
export function offerDownloads(job, names) {
  typed("download", HTMLButtonElement).disabled = names.length === 0;
  byId("download").onclick = () => showDownloads(job, names);
  if (document.getElementById("command")) typed("dialog", HTMLDialogElement).close();
}
