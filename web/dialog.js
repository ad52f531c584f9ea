import {make, typed} from "./dom.js";

const dialog = typed("dialog", HTMLDialogElement);
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * @param {string} title
 * @param {(Node | string)[]} content Each string is a paragraph.
 * @param {string[]} choices The first is the usual one.
 * @returns {Promise<number>} The index of the choice, or -1 for none.
 */
function show(title, content, choices) {
  const buttons = choices.map((label, index) => make(
    "button", {className: index === 0 ? "chief" : "", onclick: () => dialog.close(String(index))}, label));
  dialog.replaceChildren(
    make("h2", {}, title),
    ...content.map((part) => (typeof part === "string" ? make("p", {}, part) : part)),
    make("div", {className: "row"}, ...buttons,
         make("button", {onclick: () => dialog.close()}, choices.length > 0 ? "Cancel" : "Close")));
  dialog.onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    dialog.close("0");
  };
  dialog.returnValue = "-1";
  dialog.ariaLabel = title;
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.replaceChildren();
      resolve(dialog.returnValue === "" ? -1 : Number(dialog.returnValue));
    };
  });
}

/**
 * Asks once any earlier question is answered.
 * @type {(title: string, content: (Node | string)[], choices?: string[]) => Promise<number>}
 */
export function choose(title, content, choices = []) {
  const answer = queue.then(() => show(title, content, choices));
  queue = answer;
  return answer;
}

/** @param {string} label @param {HTMLElement} input */
export const labelled = (label, input) => make("div", {className: "field wide"}, make("label", {}, label, input));
