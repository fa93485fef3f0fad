// The curves of a linear array, looked up in the tables that NumPy computed.
// d, β and the scan angle only choose which ψ each angle reads.

import { config } from "../state/config.js";
import { RADIAN, modulo, unpack } from "../state/numbers.js";
import { betaDeg } from "../state/steering.js";

const GRID_STEP_DEG = 0.5;
// More than this would not show, and would cost frames.
const MOST_POINTS = 3000;
const LOWEST_DB = -1e4;

const elementTables = {};

/** The element's field toward a direction at sin θ from z. */
export function elementField(element, sinTheta) {
  const table = (elementTables[element] ??= unpack(config.elements[element]));
  const at = Math.min(sinTheta, 1) * (table.length - 1);
  const k = Math.min(Math.floor(at), table.length - 2);
  return table[k] + (at - k) * (table[k + 1] - table[k]);
}

function rootAt({ psi, root }, psiTurns) {
  const at = 0.5 - Math.abs(modulo(psiTurns, 1) - 0.5);
  let [low, high] = [0, psi.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (psi[middle] <= at) low = middle;
    else high = middle;
  }
  const part = (at - psi[low]) / (psi[high] - psi[low] || 1);
  return root[low] + part * (root[high] - root[low]);
}

/** The table's own samples within the visible window, so that every null and peak is hit. */
function* tableSamples({ psi, root, stride }, betaTurns, d) {
  const last = psi.length - 1;
  let step = 1;
  while (step < stride && (4 * d * last) / step > MOST_POINTS) step *= 2;
  for (let period = Math.floor(betaTurns - d); period <= Math.ceil(betaTurns + d); period++) {
    for (let k = -last; k < last; k += step) {
      const cosine = (period + Math.sign(k) * psi[Math.abs(k)] - betaTurns) / d;
      if (Math.abs(cosine) < 1) yield [Math.acos(cosine) / RADIAN, root[Math.abs(k)]];
    }
  }
}

function belowPeak(db) {
  const peak = db.reduce((a, b) => Math.max(a, b));
  return db.map((level) => level - peak);
}

const decibels = (field, power = 1) => Math.max(20 * power * Math.log10(field), LOWEST_DB);

/** Angles from the axis, with the "array" factor and the "total" pattern in dB. */
export function previewCurves(table, state) {
  const [betaTurns, d] = [betaDeg(state) / 360, state.d];
  const samples = [...tableSamples(table, betaTurns, d)];
  for (let at = 0; at <= 180; at += GRID_STEP_DEG) {
    samples.push([at, rootAt(table, d * Math.cos(at * RADIAN) + betaTurns)]);
  }
  samples.sort((a, b) => a[0] - b[0]);
  const angle = Float64Array.from(samples, ([at]) => at);
  const array = belowPeak(Float64Array.from(samples, ([, root]) => decibels(root, table.power)));
  if (state.axis !== "z") return { angle, array, total: array };
  const elementDb = (at) => decibels(elementField(state.element, Math.sin(at * RADIAN)));
  return { angle, array, total: belowPeak(array.map((level, k) => level + elementDb(angle[k]))) };
}
