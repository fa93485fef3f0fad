// @ts-check
// Fetches and keeps the curves and figures of the pinned arrays.

import { notify, withdraw } from "../lib/messages.js";
import { config } from "../state/config.js";
import { unpack } from "../state/numbers.js";
import { facts, learn, queryOf, state, watch } from "../state/store.js";
import { ask } from "./connection.js";
import { Refusal, retryOf } from "./transport.js";

/** @typedef {{query: string, pin?: Record<string, any>}} Entry */

/**
 * By slot: the query asked for and, once it has come, the reply.
 * @type {Map<number, Entry>}
 */
const slots = new Map();

/** @param {number} slot */
export const letterOf = (slot) => "ABC"[slot - 1];

/** @returns {number[]} */
export const usedSlots = () =>
  config.pinSlots.filter((/** @type {number} */ slot) => state[`pin${slot}`] != null);

export function pins() {
  return usedSlots().flatMap((slot) => {
    const pin = slots.get(slot)?.pin;
    if (!pin) return [];
    const [letter, label] = [letterOf(slot), state[`label${slot}`]];
    const legend = `${letter}: ${label ? `${label} (${pin.caption})` : pin.caption}`;
    return [{ ...pin, slot, letter, legend }];
  });
}

const tellWatchers = () => learn({ pins: facts.pins + 1 });

/** @param {number} slot */
async function load(slot) {
  const query = [state[`pin${slot}`], facts.line && queryOf(["ref"])].filter(Boolean).join("&");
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
    const text = `Pin ${letterOf(slot)} cannot be shown: ${/** @type {Error} */ (error).message}`;
    if (usedSlots().includes(slot)) notify(text, `pin${slot}`, retryOf(error, refresh));
  }
  tellWatchers();
}

function refresh() {
  usedSlots().forEach(load);
  tellWatchers();
}

export function startLoadingPins() {
  const names = config.pinSlots.map((/** @type {number} */ slot) => `pin${slot}`);
  watch([...names, "ref", "line"], refresh);
  refresh();
}
