// How typed settings get on with each other, and with the presets.
import {PRESETS, applyPreset, presetOf} from "./presets.js";

/** @typedef {Map<string, OptionRow>} Table By name. */

/** @type {(table: Table, name: string) => string[]} */
function displacedBy(table, name) {
  const rivals = table.get(name)?.rivals || [];
  return [...rivals, ...[...table.values()].filter(({needs}) => rivals.includes(needs)).map((row) => row.name)];
}

/** @type {(table: Table, settings: Record<string, string>, name: string, text: string) => void} */
function put(table, settings, name, text) {
  for (const other of displacedBy(table, name)) delete settings[other];
  settings[name] = text;
}

/**
 * Of two that set the same thing, the one typed last wins. Clearing it brings the preset's back.
 * @type {(table: Table, project: Project, name: string, text: string) => void}
 */
export function type(table, project, name, text) {
  const {settings, page: {typed}} = project;
  delete typed[name];
  if (text) return put(table, settings, name, (typed[name] = text));
  if (!(name in settings)) return;
  delete settings[name];
  for (const [other, usual] of Object.entries(presetOf(project, "sensor").settings)) {
    const isFree = Object.keys(settings).every((one) => one !== other && !displacedBy(table, one).includes(other));
    if (isFree && displacedBy(table, name).includes(other)) settings[other] = typed[other] || usual;
  }
}

/**
 * What was typed stays where the new sensor has a field for it, and else waits for one that has.
 * @type {(table: Table, project: Project, key: string) => void}
 */
export function chooseSensor(table, project, key) {
  const {settings, page: {typed}} = project;
  const [old, next] = [presetOf(project, "sensor"), PRESETS.sensor[key]];
  // A wing's speed and height are its own.
  const isSensors = (/** @type {string} */ name) => !(name in presetOf(project, "aircraft").settings);
  for (const name of old.fields.filter(isSensors)) {
    if (settings[name] && settings[name] !== old.settings[name]) typed[name] = settings[name];
    delete settings[name];
  }
  applyPreset(project, "sensor", key);
  for (const name of Object.keys(next.settings).filter(isSensors)) put(table, settings, name, next.settings[name]);
  for (const [name, text] of Object.entries(typed)) {
    // The room round the site is the same for every sensor.
    if (isSensors(name) && (next.fields.includes(name) || name === "overshoot")) put(table, settings, name, text);
  }
}
