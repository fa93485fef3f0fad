// @ts-check
// Keeps markers from running together: they shrink first, and then some are left out.

// A smaller marker would lose its shape.
const SMALLEST_PX = 4.5;
// What markers shrink to keep from centre to centre, in marker sizes.
const CLEARANCE = 1.4;

/** @type {(a: number[], b: number[]) => number} */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * The distance between neighbours where they are close: a quarter of the gaps are narrower.
 * @param {number[][]} places in their order along the curve
 */
export function narrowGapPx(places) {
  const gaps = places.slice(1).map((place, k) => distance(place, places[k]));
  return gaps.sort((a, b) => a - b)[gaps.length >> 2] ?? Infinity;
}

/**
 * Chooses among the markers of one kind. Of two that would touch, the higher level stays.
 * @param {number[][]} places in pixels, in their order along the curve
 * @param {ArrayLike<number>} levelsDb
 * @param {number} usualPx the size of a marker that has room
 * @returns {{kept: number[], sizePx: number}} the indices of those that stay, and their size
 */
export function thinned(places, levelsDb, usualPx) {
  const sizePx = Math.min(Math.max(narrowGapPx(places) / CLEARANCE, SMALLEST_PX), usualPx);
  const highestFirst = places.map((_, k) => k).sort((a, b) => levelsDb[b] - levelsDb[a]);
  /** @type {number[]} */
  const kept = [];
  for (const k of highestFirst)
    if (kept.every((other) => distance(places[k], places[other]) >= 1.1 * sizePx)) kept.push(k);
  return { kept: kept.sort((a, b) => a - b), sizePx };
}
