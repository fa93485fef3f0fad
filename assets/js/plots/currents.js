// @ts-check
// Paints each element's amplitude and phase as stems. controls/stems.js moves them.

import { makeSvg, setAttributes } from "../lib/dom.js";
import { offNumbers } from "../state/elements-off.js";
import { brief, clamp, unpack } from "../state/numbers.js";
import { state } from "../state/store.js";
import { amplitudeText, currentsFigure } from "./currents-figure.js";
import { dotPath, oneChildEach } from "./element-dots.js";
import { fontPx, weight } from "./look.js";
import { phaseColour } from "./phase-colours.js";
import { offerFigure } from "./report.js";

/** @typedef {"amplitude" | "phase"} Quantity with the largest at 1, or in degrees */

/** @type {Record<Quantity, [number, number]>} */
export const STEM_RANGES = { amplitude: [0, 1], phase: [-180, 180] };
const QUANTITIES = /** @type {Quantity[]} */ (["amplitude", "phase"]);
const NAMES = { amplitude: "Amplitude", phase: "Phase" };
const REACH_PX = 16;

/** @type {(x: number, y: number, words: string, anchor?: string) => Element} */
const text = (x, y, words, anchor = "middle") =>
  makeSvg("text", { x: x.toFixed(1), y: y.toFixed(1), "text-anchor": anchor }, words);

export class Currents {
  /** @type {Record<Quantity, number[]>} */
  values = { amplitude: [], phase: [] };
  /** The height of each of the two charts. */
  chartPx = 1;
  /** The largest amplitude as it is shown. */
  #peak = 1;
  #toEdge = false;
  /** @type {{quantity: Quantity, index: number} | null} */
  #held = null;
  /** @type {Record<string, any>} */
  #spec = {};

  /** @param {HTMLElement} container */
  constructor(container) {
    const row = (/** @type {Quantity} */ quantity) =>
      makeSvg("g", { "data-stems": quantity, role: "group", "aria-label": NAMES[quantity] });
    this.rows = { amplitude: row("amplitude"), phase: row("phase") };
    this.axes = makeSvg("g", { "aria-hidden": true });
    const parts = [this.axes, this.rows.amplitude, this.rows.phase];
    this.svg = makeSvg("svg", { class: "overlay currents", role: "none" }, ...parts);
    this.container = container;
    container.replaceChildren(this.svg);
    // An image's parts are hidden from a screen reader.
    container.setAttribute("role", "group");
    offerFigure(container, () => currentsFigure(this.#shown, this.values.phase, this.#toEdge));
  }

  get #shown() {
    return this.values.amplitude.map((amplitude) => amplitude * this.#peak);
  }

  /** @param {Record<string, any>} spec */
  show(spec) {
    this.#spec = spec;
    // A new largest amplitude would rescale the chart under the hand.
    if (this.#held) return;
    this.values = { amplitude: [...unpack(spec.amplitude)], phase: [...unpack(spec.phase)] };
    [this.#peak, this.#toEdge] = [spec.peak, spec.toEdge];
    this.#draw();
  }

  /**
   * Has one stem follow the hand, and the others stand still, until `release`.
   * @param {Quantity} quantity
   * @param {number} index
   * @param {number} value
   */
  hold(quantity, index, value) {
    this.#held = { quantity, index };
    this.values[quantity][index] = value;
    this.#draw();
  }

  release() {
    this.#held = null;
    this.show(this.#spec);
  }

  /** @type {(quantity: Quantity, value: number) => string} */
  #words = (quantity, value) =>
    quantity === "phase" ? `${brief(value, 1)}°` : amplitudeText(value * this.#peak);

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.container;
    const [em, count] = [fontPx(this.container), this.values.phase.length];
    const [left, right] = [3.6 * em, width - em];
    const pitch = (right - left) / count;
    const xs = this.values.phase.map((_, k) => left + (k + 0.5) * pitch);
    const labels = this.#shown.map(amplitudeText);
    const labelled = this.#toEdge && labels.every(({ length }) => length * 0.55 * em <= pitch);
    const top = (labelled ? 2.5 : 1.5) * em;
    this.chartPx = Math.max((height - top - 3.7 * em) / 2, 1);
    const foot = height - 0.7 * em;
    this.svg.setAttribute("font-size", String(em));
    this.axes.replaceChildren(
      ...QUANTITIES.flatMap((quantity, k) => {
        const chartTop = top + k * (this.chartPx + 2 * em);
        const titleY = k ? chartTop - 0.9 * em : 0.6 * em;
        return [
          text(left, titleY, this.#title(quantity), "start"),
          ...this.#chart(quantity, xs, { left, right, top: chartTop, pitch }),
        ];
      }),
      ...(labelled ? labels : []).map((label, k) => {
        const y = top + (1 - this.values.amplitude[k]) * this.chartPx - 0.9 * em;
        return setAttributes(text(xs[k], y, label), { class: "stem-value", "font-size": em - 2 });
      }),
      ...[...new Set([0, count - 1])].map((k) => text(xs[k], foot, String(k + 1))),
      count > 1 ? text((left + right) / 2, foot, "element") : "",
    );
  }

  /** @param {Quantity} quantity */
  #title(quantity) {
    if (this.#held?.quantity !== quantity)
      return quantity === "amplitude" && this.#toEdge ? "Amplitude ÷ edge" : NAMES[quantity];
    const { index } = this.#held;
    const words = this.#words(quantity, this.values[quantity][index]);
    return `${NAMES[quantity]} of element ${index + 1}: ${words}`;
  }

  /**
   * Places one chart's heads, and gives its rules, their labels and the stems.
   * @param {Quantity} quantity
   * @param {number[]} xs
   * @param {{left: number, right: number, top: number, pitch: number}} box
   */
  #chart(quantity, xs, { left, right, top, pitch }) {
    const [[low, high], values] = [STEM_RANGES[quantity], this.values[quantity]];
    const yOf = (/** @type {number} */ value) =>
      top + ((high - value) / (high - low)) * this.chartPx;
    const places = values.map((value, k) => [xs[k], yOf(value)]);
    this.#placeHeads(quantity, places, pitch);
    const ticks = [...new Set([low, 0, high])];
    const rules = ticks.map((at) => `M${left} ${yOf(at).toFixed(1)}H${right}`).join("");
    const stems = places.map(([x, y]) => `M${x.toFixed(1)} ${yOf(0).toFixed(1)}V${y.toFixed(1)}`);
    const stemPx = Math.min(pitch / 2, 2 * weight(this.container));
    return [
      ...ticks.map((at) => text(left - 5, yOf(at), this.#words(quantity, at), "end")),
      makeSvg("path", { class: "rule", d: rules }),
      makeSvg("path", { class: "stem", "stroke-width": stemPx, d: stems.join("") }),
    ];
  }

  /**
   * @param {Quantity} quantity
   * @param {number[][]} places
   * @param {number} pitch
   */
  #placeHeads(quantity, places, pitch) {
    const [[low, high], off] = [STEM_RANGES[quantity], offNumbers(state)];
    const create = (/** @type {number} */ k) => {
      const name = `${NAMES[quantity]} of element ${k + 1}`;
      const slider = { role: "slider", "aria-label": name, "aria-orientation": "vertical" };
      const ends = { "aria-valuemin": low, "aria-valuemax": high };
      return makeSvg("g", { ...slider, ...ends }, makeSvg("rect"), makeSvg("path"));
    };
    const radiusPx = clamp(0.4 * pitch, 1, 4.5 * weight(this.container));
    const widePx = Math.min(pitch, 2 * REACH_PX);
    const reach = { x: -widePx / 2, y: -REACH_PX, width: widePx, height: 2 * REACH_PX, rx: 8 };
    oneChildEach(this.rows[quantity], places.length, create).forEach((head, k) => {
      const value = this.values[quantity][k];
      const isOff = off.has(k + 1) && this.#held?.index !== k;
      setAttributes(head, {
        transform: `translate(${places[k].map((part) => part.toFixed(1))})`,
        "aria-valuenow": value.toFixed(3),
        "aria-valuetext": isOff ? "off" : this.#words(quantity, value),
        "data-off": isOff,
      });
      head.style.color = quantity === "phase" ? phaseColour(value) : "";
      setAttributes(head.children[0], reach);
      setAttributes(head.children[1], { d: dotPath(radiusPx, isOff) });
    });
  }
}

/** @type {Currents | undefined} */
let currents;

export const shownCurrents = () => currents;

/**
 * @param {HTMLElement} container
 * @param {Record<string, any>} spec
 */
export function paintCurrents(container, spec) {
  (currents ??= new Currents(container)).show(spec);
}
