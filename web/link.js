// The bar of the aircraft that boustro serve was given with --link.
import {ask, pathOf, reasonOf, upload} from "./api.js";
import {choose} from "./dialog.js";
import {byId, make, typed} from "./dom.js";
import {coveredShare, follow} from "./following.js";
import {goTo} from "./map.js";
import {openBundle} from "./opening.js";
import {putPadAt} from "./pads.js";
import {forPilot, placeName} from "./wording.js";
import * as work from "./work.js";

const BETWEEN_LOOKS_MS = 250;

const sorties = typed("sorties", HTMLSelectElement);
const button = (/** @type {string} */ id) => typed(id, HTMLButtonElement);

/** @type {LinkStatus | null} */
let link = null;
/** That of the plan in view, and that which a mission was last sent from. */
const jobs = {shown: "", sent: ""};

/** @param {LinkStatus} status */
function stateOf({address, is_wanted, is_heard, failure, aircraft}) {
  if (!is_wanted) return `Not connected to ${address}`;
  if (!is_heard) {
    const cause = failure ? `. ${forPilot(failure)}` : "";
    return aircraft ? `The link is lost, and nothing counts as flown${cause}` : `Waiting for ${address}${cause}`;
  }
  if (!aircraft) return "";
  const share = coveredShare();
  return [`${aircraft.autopilot} ${aircraft.is_wing ? "wing" : "multicopter"}`,
          aircraft.is_armed ? `armed, ${aircraft.height_m.toFixed(1)} m up` : "disarmed",
          aircraft.place ? placeName(aircraft.place) : "no position yet",
          share === null ? "" : `${Math.floor(100 * share)} % covered`].filter(Boolean).join(", ");
}

/** @param {LinkStatus["delivery"]} delivery */
function showDelivery(delivery) {
  const note = byId("delivery");
  note.hidden = !delivery;
  typed("sending", HTMLProgressElement).hidden = delivery?.stage !== "sending";
  if (!delivery) return;
  const {name, stage, share, messages} = delivery;
  typed("sending", HTMLProgressElement).value = share;
  const isCurrent = jobs.sent !== "" && jobs.sent === jobs.shown;
  const words = {
    sending: `Sending ${name}`, failed: `${name} is not on the aircraft`,
    sent: isCurrent ? `${name} is on the aircraft, and was read back. Start it with your radio`
                    : "The aircraft holds a mission of an earlier plan",
  };
  const isInDoubt = stage === "sent" && (messages.length > 0 || !isCurrent);
  note.dataset.level = isInDoubt ? "doubt" : stage;
  const said = [words[stage], ...(stage === "sent" && !isCurrent ? [] : messages.map(forPilot))];
  note.textContent = `${said.join(". ")}.`;
}

function render() {
  if (!link) return;
  const {is_wanted, is_heard, aircraft, delivery, flights} = link;
  const isOnPad = Boolean(is_heard && aircraft && !aircraft.is_armed);
  byId("aircraft-state").textContent = stateOf(link);
  byId("link").classList.toggle("lost", is_wanted && !is_heard && Boolean(aircraft));
  button("connect").textContent = is_wanted ? "Disconnect" : "Connect";
  button("parameters").disabled = !is_heard;
  button("pad-here").disabled = !isOnPad || !aircraft?.place;
  button("send").disabled = !isOnPad || sorties.length === 0 || delivery?.stage === "sending";
  button("replan").disabled = Object.keys(flights.uploads).length === 0;
  showDelivery(delivery);
}

/** @param {LinkStatus} status */
function show(status) {
  const place = status.aircraft?.place;
  if (place && !link?.aircraft?.place && work.project.shapes.length === 0) goTo(place);
  link = status;
  follow(status);
  render();
}

async function keepLooking() {
  /** @type {LinkStatus | null} */
  const status = await ask("GET", "link").catch(
    (error) => link && {...link, is_heard: false, failure: reasonOf(error)});
  if (status) show(status);
  setTimeout(keepLooking, BETWEEN_LOOKS_MS);
}

async function offerParameters() {
  const text = link?.aircraft?.parameters || "";
  const rows = text.split("\n").filter(Boolean).map((line) => line.split(",")).map(
    ([name, value]) => make("tr", {}, make("th", {}, name), make("td", {}, value)));
  const list = make("div", {id: "parameter-list"}, make("table", {}, ...rows));
  if (await choose("The aircraft's parameters", [list], ["Plan with these"]) !== 0) return;
  await openBundle(await upload([new File([text], "aircraft.param")]), false);
}

async function send() {
  const job = jobs.shown;
  const status = await ask("POST", `link/missions/${pathOf(job, sorties.value)}`, "");
  jobs.sent = job;
  show(status);
}

/**
 * @param {string} job
 * @param {string[]} names Of all its files.
 */
export function offerSorties(job, names) {
  jobs.shown = job;
  sorties.replaceChildren(...names.filter((name) => name.endsWith(".plan")).map((name) => new Option(name)));
  sorties.hidden = sorties.length < 2;
  render();
}

export function setUpLink() {
  /** @type {Record<string, () => Promise<void>>} */
  const actions = {
    "connect": async () => show(await (link?.is_wanted ? ask("DELETE", "link") : ask("PUT", "link", ""))),
    "parameters": offerParameters,
    "pad-here": async () => link?.aircraft?.place && putPadAt(link.aircraft.place),
    "send": send,
    "replan": async () => openBundle(await ask("POST", "link/flights", ""), false),
  };
  for (const [id, act] of Object.entries(actions)) {
    byId(id).onclick = () => act().catch((error) => choose("That could not be done", [forPilot(reasonOf(error))]));
  }
  byId("link").hidden = false;
  keepLooking();
}
