// Moves the probe to and between the pattern's nulls and maxima.

import { modulo, rounded, tidy } from "../state/numbers.js";
import { state, update } from "../state/store.js";
import { onAction } from "./actions.js";
import { automatic } from "./quantities.js";

const SNAP_DEG = 1.5;
export const SAME_ANGLE_DEG = 1e-7;

let featuresDeg = [];

export function setFeatures(anglesDeg) {
  featuresDeg = [...anglesDeg];
}

/** The table angle of a direction: on a mirrored cut, that of its mirror image if need be. */
export function fold(angleDeg, { start, mirrored }) {
  const turn = modulo(angleDeg - start, 360);
  return start + (mirrored ? Math.min(turn, 360 - turn) : turn);
}

/** A click cannot hit a null exactly, so one that is close enough counts. */
export function probeNear(angleDeg) {
  const gap = (feature) => Math.abs(feature - angleDeg);
  const nearest = featuresDeg.reduce((a, b) => (gap(a) <= gap(b) ? a : b), Infinity);
  update({ probe: gap(nearest) <= SNAP_DEG ? tidy(nearest) : rounded(angleDeg, 1) });
}

onAction("clear-probe", () => update({ probe: null }));

onAction("step-probe", (way) => {
  // From broadside the shown angle falls as γ rises.
  const sign = Number(way) * (state.ref === "broadside" ? -1 : 1);
  const from = state.probe ?? automatic.probe?.value ?? 0;
  const inOrder = sign > 0 ? featuresDeg : [...featuresDeg].reverse();
  const next = inOrder.find((angle) => sign * (angle - from) > SAME_ANGLE_DEG) ?? inOrder[0];
  if (next != null) update({ probe: tidy(next) });
});
