// @ts-check
// The probe's angle, and the nulls and maxima that it snaps to.

import { modulo, rounded, tidy } from "./numbers.js";
import { update } from "./store.js";

const SNAP_DEG = 1.5;
export const SAME_ANGLE_DEG = 1e-7;

/** @type {number[]} */
let featuresDeg = [];

/** @param {Iterable<number>} anglesDeg in rising order */
export function setFeatures(anglesDeg) {
  featuresDeg = [...anglesDeg];
}

/**
 * The table angle of a direction: on a mirrored cut, that of its mirror image if need be.
 * @param {number} angleDeg
 * @param {{start: number, mirrored: boolean}} cut
 */
export function fold(angleDeg, { start, mirrored }) {
  const turn = modulo(angleDeg - start, 360);
  return start + (mirrored ? Math.min(turn, 360 - turn) : turn);
}

/**
 * A click cannot hit a null exactly, so one that is close enough counts.
 * @param {number} angleDeg
 */
export function probeNear(angleDeg) {
  const gap = (/** @type {number} */ feature) => Math.abs(feature - angleDeg);
  const nearest = featuresDeg.reduce((a, b) => (gap(a) <= gap(b) ? a : b), Infinity);
  update({ probe: gap(nearest) <= SNAP_DEG ? tidy(nearest) : rounded(angleDeg, 1) });
}

/**
 * Moves to the next null or maximum, and from the last one to the first.
 * @param {number} fromDeg
 * @param {number} sign 1 for rising angles, −1 for falling ones
 */
export function probeNext(fromDeg, sign) {
  const inOrder = sign > 0 ? featuresDeg : [...featuresDeg].reverse();
  const next = inOrder.find((angle) => sign * (angle - fromDeg) > SAME_ANGLE_DEG) ?? inOrder[0];
  if (next != null) update({ probe: tidy(next) });
}
