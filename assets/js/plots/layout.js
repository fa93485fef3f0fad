// @ts-check
// Paints the layout: Plotly draws the axes, and the elements stand over them as switches.

import { offNumbers } from "../state/elements-off.js";
import { unpack } from "../state/numbers.js";
import { state } from "../state/store.js";
import { ElementDots, feedOf } from "./element-dots.js";
import { weight } from "./look.js";
import { phaseMarker } from "./phase-colours.js";
import { drawFigure, plotIn } from "./plotly.js";
import { cartesian } from "./projections.js";

/** @type {ElementDots | undefined} */
let dots;
/** @type {{places: number[][], largestPx: number}} */
let placed;

/**
 * @param {HTMLElement} container
 * @param {Record<string, any>} spec
 */
export async function paintLayout(container, spec) {
  const [x, y, feed, off] = [unpack(spec.x), unpack(spec.y), feedOf(spec), offNumbers(state)];
  const fullPx = Math.min(300 / Math.sqrt(x.length), 16);
  // The page shows only this trace's colour bar. An export shows its markers too.
  const marker = {
    size: feed.amplitude.map((size, k) => fullPx * (off.has(k + 1) ? 1 : 0.3 + 0.7 * size ** 0.5)),
    symbol: Array.from(x, (_, k) => (off.has(k + 1) ? "circle-x-open" : "circle")),
    ...{ ...phaseMarker(feed.phase), opacity: 1 },
    ...{ line: { width: 0.7, color: "--text" }, colorbar: spec.colourBar },
  };
  const trace = { uid: "forexport", x, y, mode: "markers", marker, hoverinfo: "skip" };
  await drawFigure(container, { data: [trace], layout: spec.layout });
  dots ??= new ElementDots(container, "Elements in the layout");
  const { toPixels } = cartesian(plotIn(container).graph);
  placed = {
    places: Array.from(x, (_, k) => toPixels(x[k], y[k])),
    largestPx: 8 * weight(container),
  };
  sketchLayout(container, spec);
}

/**
 * @param {HTMLElement} _
 * @param {Record<string, any>} spec
 */
export const sketchLayout = (_, spec) => dots?.draw(placed.places, feedOf(spec), placed.largestPx);
