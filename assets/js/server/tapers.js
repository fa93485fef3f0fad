// @ts-check
// Fetches and keeps the weights that a hand could reach next: for each N, and each level.

import { config } from "../state/config.js";
import { unpack } from "../state/numbers.js";
import { applies, facts, queryOf, state, watch } from "../state/store.js";
import { transport } from "./connection.js";

const SETTINGS = ["weighting", "sll", "nbar", "kaiser_beta"];
const NAMES = ["geometry", ...SETTINGS, "n", "ny"];
const MOST_KEPT = 5000;

/** @type {Map<string, Float64Array>} */
const tapers = new Map();
/** @type {Set<string>} */
const asked = new Set();

/** Its weights are not here, so the array cannot be sketched. */
export class MissingTaper extends Error {}

/** @param {unknown[]} settings the values of SETTINGS, and the count */
export function taper(...settings) {
  const found = tapers.get(settings.join());
  if (!found) throw new MissingTaper();
  return found;
}

/**
 * @param {string} along
 * @param {string} query
 * @param {() => void} arrived
 */
async function fetchStrip(along, query, arrived) {
  const key = `${along} ${query}`;
  if (asked.has(key)) return;
  asked.add(key);
  try {
    const reply = await transport.ask("tapers", { query, along });
    for (const [settings, parts] of reply?.tapers ?? []) tapers.set(`${settings}`, unpack(parts));
    arrived();
  } catch {
    // An array without them only lacks its sketch. They are asked for again at the next change.
    asked.delete(key);
  }
}

/** @param {() => void} arrived */
export function startTapers(arrived) {
  const uses = (/** @type {string} */ name) =>
    config.parameters[name].when.weighting.includes(state.weighting);
  const want = () => {
    if (facts.hurried || !applies("weighting")) return;
    if (tapers.size > MOST_KEPT) for (const kept of [tapers, asked]) kept.clear();
    fetchStrip("n", queryOf(SETTINGS), arrived);
    const level = ["sll", "kaiser_beta"].find(uses);
    for (const count of [state.n, state.ny ?? state.n]) {
      if (count <= config.parameters.n.slider[1] && !level) continue;
      fetchStrip(level ?? "sll", queryOf([...SETTINGS, "n"], { ...state, n: count }), arrived);
    }
  };
  watch([...NAMES, "hurried"], want);
  want();
}
