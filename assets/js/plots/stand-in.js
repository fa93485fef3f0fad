// @ts-check
// Draws a cut's figure as plain SVG until plotly.js has come. It reads the very figure that Plotly
// will be given, and follows Plotly's rules for placing it. A browser test holds the two together.

import { makeSvg } from "../lib/dom.js";
import { RADIAN, brief } from "../state/numbers.js";
import { cartesian, foresee, polar } from "./projections.js";
import { dashesOf, pathOf, symbolAt } from "./shapes.js";

/** @typedef {Record<string, any>} Part of a Plotly figure */
/** @typedef {number[]} Point */

// In parts of the type size: how far a line's middle lies above its foot, and one line to the next.
const [MIDDLE, LEADING] = [0.35, 1.3];

const pointOf = (/** @type {Point} */ [x, y]) => ({ x, y });

/**
 * @param {Point} at
 * @param {Part} marker
 */
function markerAt(at, { symbol, size, color }) {
  const paint = symbol.endsWith("-open") ? { fill: "none", stroke: color } : { fill: color };
  return makeSvg("path", { class: "point", d: symbolAt(pointOf(at), symbol, size), ...paint });
}

/**
 * The classes are Plotly's, so that the stylesheets treat both alike.
 * @param {Part} trace
 * @param {(along: number, level: number) => Point} toPixels
 */
function traceOf(
  { uid, theta, r, x = theta, y = r, line, marker, fillcolor, opacity = 1 },
  toPixels,
) {
  const points = Array.from(x, (along, k) => toPixels(along, y[k]));
  const group = makeSvg("g", { class: `trace trace${uid}`, opacity });
  if (marker) group.append(...points.map((point) => markerAt(point, marker)));
  if (!line || !points.length) return group;
  const stroke = { stroke: line.color, "stroke-width": line.width, "stroke-miterlimit": 2 };
  const paint = { ...stroke, "stroke-dasharray": dashesOf(line), fill: fillcolor ?? "none" };
  group.append(makeSvg("path", { class: "js-line", d: pathOf(points.map(pointOf)), ...paint }));
  return group;
}

/**
 * @param {string} text
 * @param {Point} at
 * @param {string} anchor
 */
function label(text, [x, y], anchor) {
  const lines = text
    .split("<br>")
    .map((words, k) => makeSvg("tspan", { x, y, dy: `${k * LEADING}em` }, words));
  return makeSvg("text", { "text-anchor": anchor }, ...lines);
}

/**
 * @param {Part} axis
 * @param {number} em
 */
const labelGapPx = ({ ticks, ticklen }, em) => 0.5 + (ticks === "outside" ? ticklen + 0.2 * em : 0);

/**
 * @param {HTMLElement} graph
 * @param {Part} layout
 */
function polarAxes(graph, { polar: { angularaxis, radialaxis }, font }) {
  const { toPixels, centre, radius, levels, isHalf } = polar(graph);
  const [[cx, cy], em] = [centre, font.size];
  const gapPx = labelGapPx(angularaxis, em);
  /** @type {Point[]} */
  const rim = angularaxis.tickvals.map((/** @type {number} */ at) => toPixels(at, levels[1]));
  const angles = rim.flatMap(([x, y], k) => {
    if (isHalf && y > cy + 1) return [];
    const [text, cos, sin] = [angularaxis.ticktext[k], (x - cx) / radius, (cy - y) / radius];
    const drop = em * (Math.abs(cos) * MIDDLE - sin * (sin > 0 ? 0.2 : 1));
    const lift = text.includes("<br>") ? ((1 + sin) / 2) * LEADING * em : 0;
    const anchor = Math.abs(cos) < 0.1 ? "middle" : cos > 0 ? "start" : "end";
    return label(text, [x + gapPx * cos, y - gapPx * sin + drop - lift], anchor);
  });
  /** @type {number[]} */
  const rings = radialaxis.tickvals.map(
    (/** @type {number} */ level) => (radius * (level - levels[0])) / (levels[1] - levels[0]),
  );
  const { angle, ticktext, tickfont } = radialaxis;
  // They hang below the radial axis, and are turned level again about their own middles.
  const [cos, sin] = [Math.cos(angle * RADIAN), Math.sin(angle * RADIAN)];
  const below = 0.5 + tickfont.size / 2;
  const ringLabels = rings.map((r, k) => {
    const at = [cx + r * cos + below * sin, cy - r * sin + below * cos + tickfont.size / 2];
    return label(ticktext[k], at, "start");
  });
  const reach = 1 + (angularaxis.ticklen ?? 0) / radius;
  const spokes = rim.map(([x, y]) => [centre, [cx + reach * (x - cx), cy + reach * (y - cy)]]);
  const grid = [
    ...spokes.map((ends) => makeSvg("path", { d: pathOf(ends.map(pointOf)) })),
    ...rings.map((r) => makeSvg("circle", { cx, cy, r })),
  ];
  const small = { class: "radial-axis", "font-size": tickfont.size, fill: tickfont.color };
  return {
    toPixels,
    footPx: isHalf ? cy + 0.5 : null,
    grid: makeSvg("g", { fill: "none", stroke: angularaxis.gridcolor }, ...grid),
    labels: [...angles, makeSvg("g", small, ...ringLabels)],
  };
}

/**
 * @param {number[]} range
 * @param {number} step
 */
function multiples([low, high], step) {
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.floor(high / step + 1e-6) - first + 1;
  return Array.from({ length }, (_, k) => (first + k) * step);
}

/**
 * The step that Plotly chooses for a y axis.
 * @param {number[]} range
 * @param {number} lengthPx
 */
function roundStep([low, high], lengthPx) {
  const rough = (high - low) / (Math.min(Math.max(lengthPx / 40, 4), 9) + 1);
  const decade = 10 ** Math.floor(Math.log10(rough));
  return decade * ([2, 5].find((step) => step > rough / decade) ?? 10);
}

/**
 * @param {HTMLElement} graph
 * @param {Part} layout
 */
function flatAxes(graph, { xaxis, font }) {
  const { toPixels, span, levels } = cartesian(graph);
  const [[left, foot], [right, top]] = [0, 1].map((k) => toPixels(span[k], levels[k]));
  const [em, tickPx] = [font.size, xaxis.ticklen];
  // The axis's own line lies between.
  const gapPx = labelGapPx(xaxis, em) + 0.5;
  const angles = multiples(span, xaxis.dtick).map((at) => {
    const [x] = toPixels(at, levels[0]);
    const text = label(brief(at) + xaxis.ticksuffix, [x, foot + gapPx + em], "middle");
    return { text, d: `M${x} ${top}V${foot + tickPx}` };
  });
  const heights = multiples(levels, roundStep(levels, foot - top)).map((level) => {
    const [, y] = toPixels(span[0], level);
    const text = label(brief(level), [left - gapPx, y + MIDDLE * em], "end");
    return { text, d: `M${left - tickPx} ${y}H${right}` };
  });
  const ticks = [...angles, ...heights];
  const lines = { stroke: xaxis.gridcolor, "shape-rendering": "crispEdges" };
  return {
    toPixels,
    footPx: null,
    grid: makeSvg("path", { d: ticks.map(({ d }) => d).join(""), ...lines }),
    labels: ticks.map(({ text }) => text),
  };
}

/** @param {HTMLElement} graph */
export const removeStandIn = (graph) => graph.parentElement?.querySelector(".stand-in")?.remove();

/**
 * @param {HTMLElement} graph the element that Plotly will fill
 * @param {Part[]} data
 * @param {Part} layout
 */
export function drawStandIn(graph, data, layout) {
  foresee(graph, layout);
  const { toPixels, footPx, grid, labels } = (layout.polar ? polarAxes : flatAxes)(graph, layout);
  const { family, size, color } = layout.font;
  const font = { "font-family": family, "font-size": size, fill: color };
  const traces = data.map((trace) => traceOf(trace, toPixels));
  removeStandIn(graph);
  // An inner svg clips what it holds.
  const drawn = makeSvg("svg", { height: footPx ?? "100%" }, grid, ...traces);
  graph.before(
    makeSvg("svg", { class: "stand-in", "aria-hidden": true, ...font }, drawn, ...labels),
  );
}
