// @ts-check
// Draws a sketch over a plot: lines, markers, labels and maps, as Plotly would draw them.

import { make, makeSvg, setAttributes, setText } from "../lib/dom.js";
import { fontPx, levelPixels, weight } from "./look.js";
import { corners } from "./outline.js";
import { dashesOf, isDrawn, pathOf, shafts, symbolAt } from "./shapes.js";

/** @import { Point } from "./shapes.js" */

/**
 * A trace of Plotly's, placed in pixels.
 * @typedef {{points: Point[]} & Record<string, any>} Trace
 */

/** @type {Record<string, [string, number]>} */
const ACROSS = { left: ["start", 1], center: ["middle", 0], right: ["end", -1] };
/** @type {Record<string, [string, number]>} */
const DOWN = {
  top: ["text-before-edge", 1],
  middle: ["central", 0],
  bottom: ["text-after-edge", -1],
};

const paintOf = (/** @type {string} */ colour) => colour.replace(/^--.*/, "var($&)");

/**
 * @param {Trace} trace
 * @param {number} heavy
 */
function pathsOf({ points, line, marker, fillcolor, opacity = 1 }, heavy) {
  const paths = [];
  const size = heavy * marker?.size;
  if (line) {
    const dashes = dashesOf({ ...line, width: heavy * line.width });
    const fill = paintOf(fillcolor ?? "none");
    const stroke = `${paintOf(line.color)};stroke-width:${heavy * line.width}`;
    const style = `fill:${fill};stroke:${stroke};stroke-dasharray:${dashes}`;
    paths.push({ style, d: marker?.symbol === "arrow" ? shafts(points, size) : pathOf(points) });
  }
  if (marker) {
    const d = points.map((point, k) => symbolAt(point, marker.symbol, size, points[k - 1]));
    const isOpen = marker.symbol.endsWith("-open");
    const [fill, edge] = isOpen ? ["none", marker.color] : [marker.color, marker.line?.color];
    const stroke = `${paintOf(edge ?? "none")};stroke-width:${marker.line?.width ?? 1}`;
    const style = `fill:${paintOf(fill)};stroke:${stroke};opacity:${opacity}`;
    paths.push({ style, d: d.join("") });
  }
  return paths;
}

/**
 * A curve without the corners that do not show. Each costs the browser time on every frame.
 * @param {Point[]} points
 */
export function thinned(points) {
  const [x, y] = [points.map((point) => point.x), points.map((point) => point.y)];
  return corners(x, y).map((/** @type {number} */ k) => points[k]);
}

/**
 * Gives a group one child for each item, and keeps those that it has.
 * @template T
 * @param {Element} group
 * @param {string} tag
 * @param {T[]} items
 * @param {(child: Element, item: T) => void} dress
 */
function mirror(group, tag, items, dress) {
  while (group.childElementCount > items.length) group.lastElementChild?.remove();
  items.forEach((item, k) => dress(group.children[k] ?? group.appendChild(makeSvg(tag)), item));
}

/** @type {Map<HTMLElement, Pad>} */
const pads = new Map();

/** @param {HTMLElement} container */
export function padIn(container) {
  const pad = pads.get(container) ?? new Pad(container);
  pads.set(container, pad);
  return pad;
}

/**
 * Reading a size forces a layout, so a pad measures its plot only when that has been painted.
 * @param {HTMLElement} container
 */
export const remeasure = (container) => pads.get(container)?.measure();

class Pad {
  #container;
  #outline = makeSvg("path");
  #paths = makeSvg("g");
  #labels = makeSvg("g");
  #map = /** @type {HTMLCanvasElement} */ (make("canvas", { class: "sketch", width: 0 }));
  #heavy = 1;

  /** @param {HTMLElement} container */
  constructor(container) {
    const clip = makeSvg("clipPath", { id: `${container.id}-pad` }, this.#outline);
    const hidden = { class: "overlay sketch", "aria-hidden": true };
    const svg = makeSvg("svg", hidden, clip, this.#paths, this.#labels);
    container.querySelector(".graph")?.after(this.#map, svg);
    container.classList.add("has-pad");
    this.#container = container;
    this.measure();
  }

  measure() {
    this.#heavy = weight(this.#container);
    this.#labels.setAttribute("font-size", String(fontPx(this.#container)));
  }

  /**
   * @param {string} outline a path round the plot's area
   * @param {Trace[]} traces
   * @param {(Point & Record<string, any>)[]} labels Plotly's annotations, placed in pixels
   * @param {boolean} overruns whether anything may reach beyond it: a clip is slow to draw
   */
  draw(outline, traces, labels = [], overruns = true) {
    setAttributes(this.#outline, { d: outline });
    setAttributes(this.#paths, {
      "clip-path": overruns ? `url(#${this.#container.id}-pad)` : "none",
    });
    const paths = traces.flatMap((trace) => pathsOf(trace, this.#heavy));
    mirror(this.#paths, "path", paths, setAttributes);
    mirror(this.#labels, "text", labels.filter(isDrawn), (text, label) => {
      const { x, y, xshift = 0, yshift = 0, borderpad = 1 } = label;
      const [anchor, right] = ACROSS[label.xanchor ?? "center"];
      const [baseline, down] = DOWN[label.yanchor ?? "middle"];
      setAttributes(text, {
        x: (x + xshift + right * (borderpad + 1)).toFixed(1),
        y: (y - yshift + down * (borderpad + 1)).toFixed(1),
        ...{ "text-anchor": anchor, "dominant-baseline": baseline },
        style: `fill:${paintOf(label.font.color)};stroke:${paintOf(label.bgcolor ?? "none")}`,
      });
      setText(text, label.text);
    });
  }

  /**
   * Levels in dB, row after row, with each at the middle of its cell.
   * @param {{toPixels: (x: number, y: number) => number[]}} axes
   * @param {ArrayLike<number>} x
   * @param {ArrayLike<number>} y
   * @param {ArrayLike<number>} db
   * @param {Parameters<typeof levelPixels>[1]} scale
   */
  drawMap(axes, x, y, db, scale) {
    const [map, columns, rows] = [this.#map, x.length, y.length];
    if (map.width !== columns || map.height !== rows) [map.width, map.height] = [columns, rows];
    const image = new ImageData(columns, rows);
    new Uint32Array(image.data.buffer).set(levelPixels(db, scale));
    map.getContext("2d")?.putImageData(image, 0, 0);
    const [left, top] = axes.toPixels(x[0], y[0]);
    const [right, bottom] = axes.toPixels(x[columns - 1], y[rows - 1]);
    const [wide, high] = [(right - left) / (columns - 1), (bottom - top) / (rows - 1)];
    map.style.transform = `matrix(${[wide, 0, 0, high, left - wide / 2, top - high / 2]})`;
  }
}
