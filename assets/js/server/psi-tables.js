// Fetches and keeps |AF| against ψ for each set of weights.

import { config } from "../state/config.js";
import { unpack } from "../state/numbers.js";
import { facts, queryOf, state, watch } from "../state/store.js";
import { transport } from "./connection.js";

export const WEIGHT_NAMES = ["n", "weighting", "sll", "nbar", "off"];
// A browser opens six connections to a host, and frames need theirs.
const MOST_IN_FLIGHT = 4;
const MOST_KEPT = 400;

const tables = new Map();
const inFlight = new Set();
// Without its table an array only lacks the preview. It is asked for again at the next change.
const givenUp = new Set();
// The weights that the state has passed through since the last table in hand, oldest first.
let passed = [];
let latest = null;
let [lastN, heading] = [null, 1];
let onArrival;

async function fetchTable(query) {
  inFlight.add(query);
  try {
    const reply = await transport.ask("psi-table", { query }, () => passed.at(-1) === query);
    if (reply)
      tables.set(query, { ...reply, query, psi: unpack(reply.psi), root: unpack(reply.root) });
    if (tables.size > MOST_KEPT) tables.delete(tables.keys().next().value);
  } catch {
    givenUp.add(query);
  }
  inFlight.delete(query);
  want();
  if (tables.has(query)) onArrival();
}

/** The counts that N will take next: a few more along a drag, and otherwise one either way. */
function ahead() {
  const [low, high] = config.parameters.n.slider;
  const counts = (facts.moving ? [1, 2, 3] : [1, -1]).map((steps) => state.n + heading * steps);
  return counts
    .filter((n) => n >= low && n <= high)
    .map((n) => queryOf(WEIGHT_NAMES, { ...state, n }));
}

function want(changed = []) {
  if (changed.length) givenUp.clear();
  const withNext = ["n", "weighting"].some((name) => changed.includes(name));
  const query = queryOf(WEIGHT_NAMES);
  if (passed.at(-1) !== query) passed.push(query);
  const last = passed.findLastIndex((each) => tables.has(each));
  if (last >= 0) [latest, passed] = [tables.get(passed[last]), passed.slice(last)];
  [heading, lastN] = [Math.sign(state.n - lastN) || heading, state.n];
  if (state.geometry !== "linear") return;
  for (const each of [query, ...(withNext ? ahead() : [])]) {
    const isKnown = [tables, inFlight, givenUp].some((known) => known.has(each));
    if (!isKnown && inFlight.size < MOST_IN_FLIGHT) fetchTable(each);
  }
}

/**
 * The table of the present weights, or until it comes, of the latest that a drag has passed.
 * @returns {any}
 */
export const latestPsiTable = () => latest;

export function startPsiTables(arrived) {
  onArrival = arrived;
  watch([...WEIGHT_NAMES, "geometry"], want);
  want(WEIGHT_NAMES);
}
