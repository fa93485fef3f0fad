// The curves of a linear array, looked up in the tables that NumPy computed.
// d, β and the scan angle only choose which ψ each angle reads.

import { config } from "../state/config.js";
import { RADIAN, modulo, unpack } from "../state/numbers.js";
import { betaDeg } from "../state/steering.js";

const GRID_STEP_DEG = 0.5;
// More than this would not show, and would cost frames.
const MOST_POINTS = 4000;
const LOWEST_DB = -1e4;

const elementTables = {};

/** The element's field toward a direction at sin θ from z. */
export function elementField(element, sinTheta) {
  const table = (elementTables[element] ??= unpack(config.elements[element]));
  const at = Math.min(sinTheta, 1) * (table.length - 1);
  const k = Math.min(Math.floor(at), table.length - 2);
  return table[k] + (at - k) * (table[k + 1] - table[k]);
}

/**
 * Reads the table from 0° to 180°, over which ψ falls steadily: at even steps of angle, and at
 * the table's own samples in between, so that every null and peak is hit.
 */
function walk({ psi, root, stride }, betaTurns, d) {
  const last = psi.length - 1;
  let step = 1;
  while (step < stride && (4 * d * last) / step > MOST_POINTS) step *= 2;
  // The table repeats and is even: sample k of the endless row, which has ψ = −½ turn at k = 0.
  const place = (k) => modulo(k, 2 * last) - last;
  const rootOf = (k) => root[Math.abs(place(k))];
  const psiOf = (k) => Math.floor(k / (2 * last)) + Math.sign(place(k)) * psi[Math.abs(place(k))];
  const [angles, roots] = [[], []];
  let k = 2 * last * (Math.round(betaTurns + d) + 1);
  for (let at = 0; at <= 180; at += GRID_STEP_DEG) {
    const turns = d * Math.cos(at * RADIAN) + betaTurns;
    for (; psiOf(k) > turns; k--) {
      if (at === 0 || k % step) continue;
      angles.push(Math.acos(Math.min((psiOf(k) - betaTurns) / d, 1)) / RADIAN);
      roots.push(rootOf(k));
    }
    const part = (turns - psiOf(k)) / (psiOf(k + 1) - psiOf(k));
    angles.push(at);
    roots.push(rootOf(k) + part * (rootOf(k + 1) - rootOf(k)));
  }
  return { angles, roots };
}

function belowPeak(db) {
  const peak = db.reduce((a, b) => Math.max(a, b));
  return db.map((level) => level - peak);
}

const decibels = (field, power = 1) => Math.max(20 * power * Math.log10(field), LOWEST_DB);

/** Angles from the axis, with the "array" factor and the "total" pattern in dB. */
export function previewCurves(table, state) {
  const { angles: angle, roots } = walk(table, betaDeg(state) / 360, state.d);
  const array = belowPeak(roots.map((root) => decibels(root, table.power)));
  if (state.axis !== "z" || state.element === "isotropic") return { angle, array, total: array };
  const elementDb = (at) => decibels(elementField(state.element, Math.sin(at * RADIAN)));
  return { angle, array, total: belowPeak(array.map((level, k) => level + elementDb(angle[k]))) };
}
