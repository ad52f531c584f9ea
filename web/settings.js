// The form. Its fields come from the program's own table of options.
import {chooseSensor, type} from "./choices.js";
import {byId, make} from "./dom.js";
import {checkFields, markFields} from "./field_problems.js";
import {PRESETS, applyPreset, presetOf} from "./presets.js";
import {labelOf} from "./wording.js";
import * as work from "./work.js";

const TYPING_PAUSE_MS = 250;
/** These are drawn, or go with a file. */
const ELSEWHERE = ["pad", "start", "crs", "origin", "obstacle-radius", "corridor", "terrain-unit"];
/** A goal is picked on the map. What is left to set is that there is none. */
const ANY_GOAL = {kind: /** @type {const} */ ("flag"), form: "", help: "The last sortie lands wherever it ends"};
/** @type {Record<string, string | undefined>} */
const UNITS = {"M": "m", "M/S": "m/s", "M/S2": "m/s²", "M2": "m²", "S": "s", "DEG": "°", "CM": "cm", "NEAR,FAR": "m",
               "WH": "Wh", "L": "l", "L/HA": "l/ha"};
/** @type {Record<string, string | undefined>} */
const EXAMPLES = {"max-flight-time": "like 15min", "tracking-error": "usual", "wind": "like 7@270",
                  "fleet": "one aircraft"};

/** @type {OptionRow[]} */
let rows = [];
/** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
const inputs = new Map();
let builtFor = "";
/** @type {import("./choices.js").Table} */
let table = new Map();
/**
 * The text of each field that is being typed in.
 * @type {Map<string, string>}
 */
const pending = new Map();
let typingTimer = 0;

/** @param {string} name @param {string} text */
const set = (name, text) => work.change((project) => type(table, project, name, text), name);

function commitTyping() {
  for (const [name, text] of pending) {
    pending.delete(name);
    set(name, text);
  }
}

/** @param {string} name */
const tickedText = (name) => (name === "goal" ? "any" : "true");

/** @param {OptionRow} row */
function inputFor({name, kind, form, usual}) {
  if (kind === "choice") {
    const words = form.split("|").map((word) => make("option", {value: word === usual ? "" : word}, word));
    const select = make("select", {}, ...(usual ? [] : [make("option", {value: ""}, "usual")]), ...words);
    select.onchange = () => set(name, select.value);
    return select;
  }
  const input = make("input", {type: kind === "flag" ? "checkbox" : "text", autocomplete: "off",
                               placeholder: EXAMPLES[name] || usual || (kind === "text" ? form : "")});
  input.onchange = kind === "flag" ? () => set(name, input.checked ? tickedText(name) : "") : commitTyping;
  input.onblur = commitTyping;
  input.oninput = kind === "flag" ? null : () => {
    work.announce("editing");
    pending.set(name, input.value.trim());
    clearTimeout(typingTimer);
    typingTimer = setTimeout(commitTyping, TYPING_PAUSE_MS);
  };
  return input;
}

/** @param {OptionRow} row @param {boolean} isExplained */
function fieldFor(row, isExplained) {
  const input = Object.assign(inputFor(row), {id: `set-${row.name}`, title: row.help});
  inputs.set(row.name, input);
  const label = [row.name === "goal" ? "End anywhere" : labelOf(row.name), UNITS[row.form]].filter(Boolean).join(", ");
  return make("div", {className: row.name === "camera" ? "field wide" : "field"}, make("label", {}, label, input),
              isExplained ? make("small", {}, row.help.replace(/--([a-z-]+)/g, (flag, name) => labelOf(name))) : "",
              make("small", {id: `usual-${row.name}`}));
}

/** @param {"aircraft" | "sensor"} group */
function sectionFor(group) {
  const {fields, note} = presetOf(work.project, group);
  const select = make("select", {id: `${group}-preset`, className: "preset", ariaLabel: labelOf(group)},
                      ...Object.entries(PRESETS[group]).map(([value, {label}]) => make("option", {value}, label)));
  select.value = work.project.page[group];
  select.onchange = () => {
    commitTyping();
    work.change((project) => (group === "sensor" ? chooseSensor(table, project, select.value)
                                                 : applyPreset(project, group, select.value)));
    byId(select.id).focus();
  };
  return make("section", {}, make("h2", {}, labelOf(group)), select,
              ...fields.flatMap((name) => rows.filter((row) => row.name === name && !inputs.has(name)))
                .map((row) => fieldFor(row, false)),
              note ? make("small", {className: "note"}, note) : "");
}

function build() {
  inputs.clear();
  byId("main-settings").replaceChildren(sectionFor("aircraft"), sectionFor("sensor"));
  const rest = rows.filter((row) => !inputs.has(row.name));
  byId("more-settings").replaceChildren(...rest.flatMap((row, index) => [
    index > 0 && rest[index - 1].group === row.group ? "" : make("h2", {}, row.group), fieldFor(row, true)]));
  markFields();
}

function render() {
  const {page, settings} = work.project;
  const wasBuiltFor = builtFor;
  builtFor = `${page.aircraft} ${page.sensor}`;
  if (builtFor !== wasBuiltFor) build();
  for (const [name, input] of inputs) {
    const text = settings[name] || "";
    const usual = presetOf(work.project, "sensor").settings[name];
    byId(`usual-${name}`).textContent = text && usual && text !== usual ? `The preset has ${usual}` : "";
    if (input instanceof HTMLSelectElement) {
      const word = [...input.options].find((option) => option.text === text.toLowerCase());
      input.value = word ? word.value : "";
    } else if (input.type === "checkbox") {
      input.checked = text === tickedText(name);
    } else if (input.value.trim() !== text && !pending.has(name)) {
      input.value = text;
    }
  }
  // Those that need the site or a file are the plan's to check.
  checkFields(Object.fromEntries(Object.entries(settings).filter(
    ([name]) => inputs.has(name) && name !== "goal" && !table.get(table.get(name)?.needs || "")?.kind.match(/file/))));
}

/** @param {OptionRow[]} options */
export function setUpSettings(options) {
  table = new Map(options.map((row) => [row.name, row]));
  rows = options.filter(({name, kind}) => !kind.startsWith("file") && !ELSEWHERE.includes(name))
    .map((row) => (row.name === "goal" ? {...row, ...ANY_GOAL} : row));
  work.on("changed", render);
  window.addEventListener("pagehide", commitTyping);
}
