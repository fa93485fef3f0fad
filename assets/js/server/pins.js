// @ts-check
// Fetches and keeps the curves and figures of the pinned arrays.

import { notify } from "../lib/messages.js";
import { config } from "../state/config.js";
import { unpack } from "../state/numbers.js";
import { facts, learn, queryOf, state, watch } from "../state/store.js";
import { ask } from "./transport.js";

/**
 * By slot: the query asked for and, once it has come, the reply.
 * @type {Map<number, {query: string, pending: boolean, pin?: {caption: string}}>}
 */
const slots = new Map();

/** @param {number} slot */
export const letterOf = (slot) => "ABC"[slot - 1];

/** @returns {number[]} */
export const usedSlots = () =>
  config.pinSlots.filter((/** @type {number} */ slot) => state[`pin${slot}`] != null);

export const pinsAreLoaded = () => [...slots.values()].every(({ pending }) => !pending);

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
  const entry = { query, pending: true, pin: undefined };
  slots.set(slot, entry);
  try {
    const reply = await ask("pin", { query });
    const [angle, total, array] = [reply.angle, reply.total, reply.array].map(unpack);
    entry.pin = { ...reply, angle, total, array };
  } catch (error) {
    notify(`Pin ${letterOf(slot)} cannot be shown: ${/** @type {Error} */ (error).message}`);
  }
  entry.pending = false;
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
