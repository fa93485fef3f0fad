// @ts-check
// Fetches and keeps the weights that a hand could reach next: for each N, and each side-lobe level.

import { config } from "../state/config.js";
import { unpack } from "../state/numbers.js";
import { facts, queryOf, state, watch } from "../state/store.js";
import { transport } from "./connection.js";

const NAMES = ["geometry", "weighting", "sll", "nbar", "n", "ny"];
const MOST_KEPT = 5000;

/** @type {Map<string, Float64Array>} */
const tapers = new Map();
/** @type {Set<string>} */
const asked = new Set();

/** Its weights are not here, so the array cannot be sketched. */
export class MissingTaper extends Error {}

/** @param {unknown[]} settings the weighting, its side-lobe level and n̄, and the count */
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
  const { n, sll } = config.parameters;
  const want = () => {
    if (facts.hurried || !["linear", "planar"].includes(state.geometry)) return;
    if (tapers.size > MOST_KEPT) for (const kept of [tapers, asked]) kept.clear();
    fetchStrip("n", queryOf(["weighting", "sll", "nbar"]), arrived);
    for (const count of [state.n, state.ny ?? state.n]) {
      if (count <= n.slider[1] && !sll.when.weighting.includes(state.weighting)) continue;
      const query = queryOf(["weighting", "sll", "nbar", "n"], { ...state, n: count });
      fetchStrip("sll", query, arrived);
    }
  };
  watch([...NAMES, "hurried"], want);
  want();
}
