// @ts-check
// Phase as colour: one closed scale, from −180° round to 180°, clear of the main lobe's green.

import { makeSvg } from "../lib/dom.js";
import { modulo } from "../state/numbers.js";
import { state } from "../state/store.js";

const STOPS = [
  [240, 220, 70],
  [50, 185, 205],
  [80, 85, 215],
  [230, 80, 125],
  [240, 220, 70],
];

/** @param {number} phaseDeg */
export function phaseColour(phaseDeg) {
  const place = (modulo(phaseDeg + 180, 360) / 360) * (STOPS.length - 1);
  const [from, to] = STOPS.slice(Math.floor(place));
  return `rgb(${from.map((part, k) => Math.round(part + (place % 1) * (to[k] - part)))})`;
}

/** Where the keys to the colours start. They run through one cycle. */
export const lowestPhaseDeg = () => (state.phases === "positive" ? 0 : -180);

/**
 * The same colours for Plotly's markers.
 * @param {Float32Array} phasesDeg
 */
export function phaseMarker(phasesDeg) {
  const cmin = lowestPhaseDeg();
  const shares = STOPS.map((_, k) => k / (STOPS.length - 1));
  return {
    ...{ cmin, cmax: cmin + 360, color: phasesDeg.map((at) => cmin + modulo(at - cmin, 360)) },
    colorscale: shares.map((share) => [share, phaseColour(cmin + 360 * share)]),
  };
}

/**
 * The scale as a bar, with the lowest phase at its left.
 * @param {number} x
 * @param {number} y
 * @param {number} widthPx
 */
export function phaseBar(x, y, widthPx) {
  const count = 24;
  return Array.from({ length: count }, (_, k) =>
    makeSvg("rect", {
      ...{ x: x + (k * widthPx) / count, y, width: widthPx / count + 0.5, height: 6 },
      fill: phaseColour(lowestPhaseDeg() + (360 * (k + 0.5)) / count),
    }),
  );
}
