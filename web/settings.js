// The form. Its fields come from the program's own table of options.
import {byId, make} from "./dom.js";
import {PRESETS, applyPreset, presetOf} from "./presets.js";
import {labelOf, optionsIn} from "./wording.js";
import * as work from "./work.js";

const TYPING_PAUSE_MS = 250;
/** These are drawn, or asked for when a file is opened. */
const ELSEWHERE = ["start", "crs", "origin", "obstacle-radius", "corridor"];
/** @type {Record<string, string | undefined>} */
const UNITS = {"M": "m", "M/S": "m/s", "M/S2": "m/s²", "M2": "m²", "S": "s", "DEG": "°", "CM": "cm", "NEAR,FAR": "m"};
/** @type {Record<string, string | undefined>} */
const EXAMPLES = {"max-flight-time": "like 15min", "tracking-error": "usual"};

/** @type {OptionRow[]} */
let rows = [];
/** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
const inputs = new Map();
let builtFor = "";
/** @type {(() => void) | null} */
let typed = null;
let typingTimer = 0;

function commitTyping() {
  const commit = typed;
  typed = null;
  if (commit) commit();
}

/** @param {string} name @param {string} text */
function set(name, text) {
  work.change(({settings}) => {
    if (text) settings[name] = text;
    else delete settings[name];
  }, name);
}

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
  input.onchange = kind === "flag" ? () => set(name, input.checked ? "true" : "") : commitTyping;
  input.oninput = kind === "flag" ? null : () => {
    work.announce("editing");
    typed = () => set(name, input.value.trim());
    clearTimeout(typingTimer);
    typingTimer = setTimeout(commitTyping, TYPING_PAUSE_MS);
  };
  return input;
}

/** @param {OptionRow} row @param {boolean} isExplained */
function fieldFor(row, isExplained) {
  const input = Object.assign(inputFor(row), {id: `set-${row.name}`, title: row.help});
  inputs.set(row.name, input);
  const label = [labelOf(row.name), UNITS[row.form]].filter(Boolean).join(", ");
  return make("div", {className: row.name === "camera" ? "field wide" : "field"}, make("label", {}, label, input),
              isExplained ? make("small", {}, row.help.replace(/--([a-z-]+)/g, (flag, name) => labelOf(name))) : "");
}

/** @param {"aircraft" | "sensor"} group */
function sectionFor(group) {
  const {fields, note} = presetOf(work.project, group);
  const select = make("select", {id: `${group}-preset`, className: "preset", ariaLabel: labelOf(group)},
                      ...Object.entries(PRESETS[group]).map(([value, {label}]) => make("option", {value}, label)));
  select.value = work.project.page[group];
  select.onchange = () => {
    work.change((project) => applyPreset(project, group, select.value));
    byId(select.id).focus();
  };
  return make("section", {}, make("h2", {}, labelOf(group)), select,
              ...fields.flatMap((name) => rows.filter((row) => row.name === name)).map((row) => fieldFor(row, false)),
              note ? make("small", {className: "note"}, note) : "");
}

function build() {
  inputs.clear();
  byId("main-settings").replaceChildren(sectionFor("aircraft"), sectionFor("sensor"));
  const rest = rows.filter((row) => !inputs.has(row.name));
  byId("more-settings").replaceChildren(...rest.flatMap((row, index) => [
    index > 0 && rest[index - 1].group === row.group ? "" : make("h2", {}, row.group), fieldFor(row, true)]));
}

function render() {
  const {page, settings} = work.project;
  if (builtFor !== `${page.aircraft} ${page.sensor}`) build();
  builtFor = `${page.aircraft} ${page.sensor}`;
  for (const [name, input] of inputs) {
    const text = settings[name] || "";
    if (input instanceof HTMLSelectElement) {
      const word = [...input.options].find((option) => option.text === text.toLowerCase());
      input.value = word ? word.value : "";
    } else if (input.type === "checkbox") {
      input.checked = text === "true";
    } else if (input.value.trim() !== text && !(typed && input === document.activeElement)) {
      input.value = text;
    }
  }
}

export function clearFieldProblem() {
  for (const note of byId("settings").querySelectorAll(".problem")) note.remove();
  for (const input of inputs.values()) input.removeAttribute("aria-invalid");
}

/**
 * Puts the words under the first field that the program's message names.
 * @param {string} message
 * @param {string} words
 */
export function showFieldProblem(message, words) {
  const input = optionsIn(message).map((name) => inputs.get(name)).find(Boolean);
  const field = input && input.closest(".field");
  if (!input || !field) return;
  input.setAttribute("aria-invalid", "true");
  field.append(make("p", {className: "problem"}, words));
  const fold = field.closest("details");
  if (fold) fold.open = true;
  field.scrollIntoView({block: "nearest"});
}

/** @param {OptionRow[]} options */
export function setUpSettings(options) {
  rows = options.filter(({name, kind}) => !kind.startsWith("file") && !ELSEWHERE.includes(name));
  work.on("changed", render);
  window.addEventListener("pagehide", commitTyping);
}
