// @ts-check
// Lines and markers as SVG, in the shapes that Plotly gives them.

/** @typedef {{x: number, y: number}} Point in pixels; NaN parts one line from the next */

/** @type {Record<string, number[]>} */
const DASHES = { dot: [1, 1], dash: [3, 3], dashdot: [3, 1, 1, 1] };
const HALF_BASE = 2 / Math.sqrt(3);
/**
 * Corners, as x and y in turn, for a radius of 1. Any other symbol is a circle.
 * @type {Record<string, number[]>}
 */
const SYMBOLS = {
  square: [1, 1, -1, 1, -1, -1, 1, -1],
  diamond: [1.3, 0, 0, 1.3, -1.3, 0, 0, -1.3],
  "triangle-up": [-HALF_BASE, 0.5, HALF_BASE, 0.5, 0, -1],
  "triangle-down": [-HALF_BASE, -0.5, HALF_BASE, -0.5, 0, 1],
};

// Several times as fast as toFixed, which would be a fifth of a sketch's cost.
const tenths = (/** @type {number} */ px) => `${Math.round(10 * px)}e-1`;
const at = (/** @type {Point} */ { x, y }) => `${tenths(x)} ${tenths(y)}`;

export const isDrawn = (/** @type {Point} */ { x, y }) => !Number.isNaN(x + y);

/** @param {Point[]} points */
export const pathOf = (points) =>
  points
    .map((point, k) =>
      isDrawn(point) ? (k && isDrawn(points[k - 1]) ? "L" : "M") + at(point) : "",
    )
    .join("");

/** @param {{dash?: string, width: number}} line */
export const dashesOf = ({ dash = "", width }) =>
  DASHES[dash]?.map((part) => part * Math.max(width, 3)).join() ?? "none";

/**
 * The point that lies `back` pixels from `tip` toward `tail`, and `aside` pixels off that line.
 * @param {Point} tail
 * @param {Point} tip
 * @param {number} back
 */
function behind(tail, tip, back, aside = 0) {
  const length = Math.hypot(tip.x - tail.x, tip.y - tail.y) || NaN;
  const [u, v] = [(tip.x - tail.x) / length, (tip.y - tail.y) / length];
  return { x: tip.x - back * u + aside * v, y: tip.y - back * v - aside * u };
}

/**
 * A marker's outline. An arrow points away from `before`.
 * @param {Point} point
 * @param {string} symbol
 * @param {number} size
 */
export function symbolAt(point, symbol, size, before = point) {
  const [corners, r] = [SYMBOLS[symbol], size / 2];
  if (symbol === "arrow") {
    const barbs = [-1, 1].map((side) => behind(before, point, 0.951 * size, side * 0.309 * size));
    return isDrawn(barbs[0]) ? `${pathOf([point, ...barbs])}z` : "";
  }
  if (!isDrawn(point)) return "";
  if (!corners) return `M${at(point)}m${-r} 0a${r} ${r} 0 1 0 0-.01z`;
  return `M${corners.map((part, k) => (k % 2 ? point.y : point.x) + part * r)}z`;
}

/**
 * The lines of a chain of arrows. Each stops inside its head.
 * @param {Point[]} points
 * @param {number} headPx
 */
export function shafts(points, headPx) {
  const shaft = (/** @type {Point} */ tip, /** @type {number} */ k) => {
    const length = Math.hypot(tip.x - points[k].x, tip.y - points[k].y);
    return pathOf([points[k], behind(points[k], tip, Math.min(0.9 * headPx, length))]);
  };
  return points.slice(1).map(shaft).join("");
}
