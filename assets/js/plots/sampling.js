// @ts-check
// Samples a curve as finely as its picture needs, down into every null.

import { filled } from "../lib/rows.js";

const BEND_PX = 0.25;
const DIP_PX = 0.4;
const MOST_ROUNDS = 16;
// More than this would not show, and would cost frames.
const MOST_POINTS = 8000;

/**
 * `height` is in pixels over the plot's floor. `at` is the curve's free variable.
 * @typedef {{at: number, x: number, y: number, height: number}} Sample
 */

/**
 * @param {Sample} before
 * @param {Sample} point
 * @param {Sample} after
 */
function isCoarse(before, point, after) {
  const dx = after.x - before.x;
  const dy = after.y - before.y;
  const aside = (point.x - before.x) * dy - (point.y - before.y) * dx;
  if (aside * aside > BEND_PX * BEND_PX * (dx * dx + dy * dy)) return true;
  // In decibels a null is too narrow to bend the line, and may lie far below its nearest sample.
  const fall = before.height - point.height;
  const rise = after.height - point.height;
  return point.height > 0 && fall * rise >= 0 && Math.abs(fall + rise) > DIP_PX;
}

/**
 * @param {(at: Float64Array) => Sample[]} samplesAt
 * @param {number} from
 * @param {number} to
 * @param {number} count of even steps to start from: a few to each lobe
 */
export function sampled(samplesAt, from, to, count) {
  const steps = Math.min(Math.ceil(count), MOST_POINTS);
  let points = samplesAt(filled(steps + 1, (k) => from + ((to - from) * k) / steps));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    /** @type {number[]} */
    const gaps = [];
    for (let k = 0; k < points.length; k++) {
      // An end is its own mirror image, as a cut's ends are.
      const next = k + 1 < points.length ? k + 1 : k - 1;
      if (!isCoarse(points[Math.abs(k - 1)], points[k], points[next])) continue;
      if (k > 0 && gaps.at(-1) !== k - 1) gaps.push(k - 1);
      if (k + 1 < points.length) gaps.push(k);
    }
    if (!gaps.length || points.length + gaps.length > 2 * MOST_POINTS) break;
    const known = points;
    const added = samplesAt(Float64Array.from(gaps, (k) => (known[k].at + known[k + 1].at) / 2));
    points = [];
    for (let k = 0, next = 0; k < known.length; k++) {
      points.push(known[k]);
      if (gaps[next] === k) points.push(added[next++]);
    }
  }
  return points;
}
