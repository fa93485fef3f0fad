// @ts-check
// Fetches and keeps the curves and figures of the pinned arrays.

import { byId } from "../lib/dom.js";
import { notify, withdraw } from "../lib/messages.js";
import { config } from "../state/config.js";
import { liveName, pinName } from "../state/curve-names.js";
import { unpack } from "../state/numbers.js";
import { facts, learn, queryOf, state, watch } from "../state/store.js";
import { ask } from "./connection.js";
import { Refusal, retryOf } from "./transport.js";

/** @typedef {{query: string, pin?: Record<string, any>}} Entry */
/** @typedef {number | "before"} Slot a user's pin, or the pattern before a lesson's reveal */

/**
 * By slot: the query asked for and, once it has come, the reply.
 * @type {Map<Slot, Entry>}
 */
const slots = new Map();

/** @type {string | null} */
let beforeQuery = null;

/** @param {Slot} slot */
export const letterOf = (slot) => (slot === "before" ? "Before" : "ABC"[slot - 1]);

/** @returns {number[]} */
export const usedSlots = () =>
  config.pinSlots.filter((/** @type {number} */ slot) => state[`pin${slot}`] != null);

/** @returns {Slot[]} */
const ghostSlots = () => (beforeQuery == null ? usedSlots() : [...usedSlots(), "before"]);

/** @param {Slot} slot */
const arrayOf = (slot) => (slot === "before" ? beforeQuery : state[`pin${slot}`]);

/**
 * Every ghost that is ready to draw.
 * @returns {Record<string, any>[]}
 */
export function pins() {
  return ghostSlots().flatMap((slot) => {
    const pin = slots.get(slot)?.pin;
    return pin ? [{ ...pin, slot, letter: letterOf(slot) }] : [];
  });
}

/**
 * @param {string} caption
 * @param {string} query
 */
function described(caption, query) {
  const values = new URLSearchParams(query);
  const given = (/** @type {string} */ name) =>
    values.get(name) === String(config.parameters[name].default) ? null : values.get(name);
  return { caption, given };
}

/**
 * Each ghost's name is its label, or else what differs from the live array; that array's is what
 * differs from the ghosts. The names hold no letter.
 * @returns {{live: string, pins: Record<string, string>}}
 */
export function curveNames() {
  const live = described(byId("live-caption")?.textContent ?? "", queryOf(config.arrayParameters));
  const ghosts = pins().map(({ slot, caption }) => ({
    slot,
    ...described(caption, arrayOf(slot)),
  }));
  const names = ghosts.map((pin) => [
    pin.slot,
    state[`label${pin.slot}`] || pinName(pin, live, ghosts),
  ]);
  return { live: liveName(live, ghosts), pins: Object.fromEntries(names) };
}

const tellWatchers = () => learn({ pins: facts.pins + 1 });

/** @param {Slot} slot */
async function load(slot) {
  const query = [arrayOf(slot), queryOf(facts.line ? ["ref", "digits"] : ["digits"])]
    .filter(Boolean)
    .join("&");
  if (slots.get(slot)?.query === query) return;
  /** @type {Entry} */
  const entry = { query };
  slots.set(slot, entry);
  withdraw(`pin${slot}`);
  try {
    const reply = await ask("pin", { query });
    const [angle, total, array] = [reply.angle, reply.total, reply.array].map(unpack);
    entry.pin = { ...reply, angle, total, array };
  } catch (error) {
    if (slots.get(slot) !== entry) return;
    if (!(error instanceof Refusal)) slots.delete(slot);
    const what = slot === "before" ? "The earlier pattern" : `Pin ${letterOf(slot)}`;
    const text = `${what} cannot be shown: ${/** @type {Error} */ (error).message}`;
    if (ghostSlots().includes(slot)) notify(text, `pin${slot}`, retryOf(error, refresh));
  }
  tellWatchers();
}

function refresh() {
  ghostSlots().forEach(load);
  tellWatchers();
}

/** @param {string | null} query the array that a lesson's reveal has replaced, if any */
export function keepBefore(query) {
  if (query === beforeQuery) return;
  beforeQuery = query;
  refresh();
}

export function startLoadingPins() {
  const names = config.pinSlots.map((/** @type {number} */ slot) => `pin${slot}`);
  watch([...names, "ref", "digits", "line"], refresh);
  refresh();
}
