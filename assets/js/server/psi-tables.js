// Fetches and keeps |AF| against ψ for each set of weights.

import { pause } from "../dom.js";
import { unpack } from "../state/numbers.js";
import { queryOf, state, watch } from "../state/store.js";
import { attempt, retryDelayMs } from "./transport.js";

export const WEIGHT_NAMES = ["n", "weighting", "sll", "nbar"];
// A browser opens six connections to a host, and frames need theirs.
const MOST_IN_FLIGHT = 5;
const MOST_KEPT = 400;

const tables = new Map();
const inFlight = new Set();
let newest = { table: null, number: 0 };
let requests = 0;
let onArrival;

async function fetchTable(query) {
  const number = ++requests;
  inFlight.add(query);
  const reply = await attempt("psi-table", { query }).catch(() => null);
  if (reply) {
    const table = { ...reply, query, psi: unpack(reply.psi), root: unpack(reply.root) };
    tables.set(query, table);
    if (tables.size > MOST_KEPT) tables.delete(tables.keys().next().value);
    if (number > newest.number) newest = { table, number };
    onArrival();
  } else {
    await pause(Math.max(retryDelayMs(), 500));
  }
  inFlight.delete(query);
  want();
}

function want() {
  const query = queryOf(WEIGHT_NAMES);
  if (tables.has(query)) newest = { table: tables.get(query), number: ++requests };
  else if (state.geometry !== "linear" || inFlight.has(query)) return;
  else if (inFlight.size < MOST_IN_FLIGHT) fetchTable(query);
}

/** The table of the present weights, or until it comes, of the latest that a drag has passed. */
export const latestPsiTable = () => newest.table;

export function startPsiTables(arrived) {
  onArrival = arrived;
  watch([...WEIGHT_NAMES, "geometry"], want);
  want();
}
