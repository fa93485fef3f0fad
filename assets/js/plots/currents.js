// @ts-check
// Paints each element's amplitude and phase as stems. controls/stems.js moves them.

import { makeSvg, setAttributes } from "../lib/dom.js";
import { offNumbers } from "../state/elements-off.js";
import { brief, clamp, unpack } from "../state/numbers.js";
import { state } from "../state/store.js";
import { amplitudeText, currentsFigure } from "./currents-figure.js";
import { dotPath, oneChildEach, shownPhaseDeg } from "./element-dots.js";
import { fontPx, weight } from "./look.js";
import { phaseColour } from "./phase-colours.js";
import { offerFigure } from "./report.js";

/** @typedef {"amplitude" | "phase"} Quantity with the largest at 1, or in degrees */
/** @typedef {{left: number, right: number, top: number, pitch: number}} Box */

/** @type {(quantity: Quantity) => [number, number]} */
export function stemRange(quantity) {
  if (quantity === "amplitude") return [0, 1];
  return state.phases === "positive" ? [0, 360] : [-180, 180];
}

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
  #room = { width: 0, height: 0, em: 0, heavy: 1 };
  #framed = "";

  /** @param {HTMLElement} container */
  constructor(container) {
    const row = (/** @type {Quantity} */ quantity) =>
      makeSvg("g", { "data-stems": quantity, role: "group", "aria-label": NAMES[quantity] });
    this.rows = { amplitude: row("amplitude"), phase: row("phase") };
    this.axes = makeSvg("g", { "aria-hidden": true });
    const stem = () => makeSvg("path", { class: "stem", "aria-hidden": true });
    this.stems = { amplitude: stem(), phase: stem() };
    const parts = [this.axes, ...Object.values(this.stems), ...Object.values(this.rows)];
    this.svg = makeSvg("svg", { class: "overlay currents", role: "none" }, ...parts);
    this.container = container;
    container.replaceChildren(this.svg);
    // An image's parts are hidden from a screen reader.
    container.setAttribute("role", "group");
    offerFigure(container, () =>
      currentsFigure(this.#shown, this.values.phase, stemRange("phase"), this.#toEdge),
    );
  }

  get #shown() {
    return this.values.amplitude.map((amplitude) => amplitude * this.#peak);
  }

  /** Reading a size forces a layout, so a sketch keeps that of the last painting. */
  measure() {
    const { container } = this;
    const { clientWidth: width, clientHeight: height } = container;
    this.#room = { width, height, em: fontPx(container), heavy: weight(container) };
    return this;
  }

  /** @param {Record<string, any>} spec */
  show(spec) {
    this.#spec = spec;
    // A new largest amplitude would rescale the chart under the hand.
    if (this.#held) return;
    this.values = {
      amplitude: [...unpack(spec.amplitude)],
      phase: [...unpack(spec.phase)].map(shownPhaseDeg),
    };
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

  /** @param {number} index of a stem, whose amplitude at a gain of 1 it gives */
  ungained = (index) => unpack(this.#spec.ungained)[index];

  release() {
    this.#held = null;
    this.show(this.#spec);
  }

  /** @type {(quantity: Quantity, value: number) => string} */
  #words = (quantity, value) =>
    quantity === "phase" ? `${brief(value, 1)}°` : amplitudeText(value * this.#peak);

  #draw() {
    const [{ width, height, em }, count] = [this.#room, this.values.phase.length];
    const [left, right] = [3.6 * em, width - em];
    const pitch = (right - left) / count;
    const xs = this.values.phase.map((_, k) => left + (k + 0.5) * pitch);
    const labels = this.#shown.map(amplitudeText);
    const labelled = this.#toEdge && labels.every(({ length }) => length * 0.55 * em <= pitch);
    const top = (labelled ? 2.5 : 1.5) * em;
    this.chartPx = Math.max((height - top - 3.7 * em) / 2, 1);
    const foot = height - 0.7 * em;
    const boxes = [0, 1].map((k) => ({
      left,
      right,
      pitch,
      top: top + k * (this.chartPx + 2 * em),
    }));
    QUANTITIES.forEach((quantity, k) => this.#drawStems(quantity, xs, boxes[k]));
    const titles = QUANTITIES.map((quantity) => this.#title(quantity));
    const framed = [
      width,
      height,
      em,
      count,
      state.phases,
      this.#peak,
      titles,
      labelled && labels,
    ].join();
    if (framed === this.#framed) return;
    this.#framed = framed;
    this.svg.setAttribute("font-size", String(em));
    this.axes.replaceChildren(
      ...QUANTITIES.flatMap((quantity, k) => [
        text(left, k ? boxes[k].top - 0.9 * em : 0.6 * em, titles[k], "start"),
        ...this.#rules(quantity, boxes[k]),
      ]),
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

  /** @type {(quantity: Quantity, value: number, box: Box) => number} */
  #yOf = (quantity, value, { top }) => {
    const [low, high] = stemRange(quantity);
    return top + ((high - value) / (high - low)) * this.chartPx;
  };

  /**
   * One chart's level lines and their labels.
   * @param {Quantity} quantity
   * @param {Box} box
   */
  #rules(quantity, box) {
    const ticks = [...new Set([...stemRange(quantity), 0])];
    const ys = ticks.map((at) => this.#yOf(quantity, at, box));
    const d = ys.map((y) => `M${box.left} ${y.toFixed(1)}H${box.right}`).join("");
    return [
      ...ticks.map((at, k) => text(box.left - 5, ys[k], this.#words(quantity, at), "end")),
      makeSvg("path", { class: "rule", d }),
    ];
  }

  /**
   * @param {Quantity} quantity
   * @param {number[]} xs
   * @param {Box} box
   */
  #drawStems(quantity, xs, box) {
    const places = this.values[quantity].map((value, k) => [
      xs[k],
      this.#yOf(quantity, value, box),
    ]);
    const foot = this.#yOf(quantity, 0, box).toFixed(1);
    this.#placeHeads(quantity, places, box.pitch);
    setAttributes(this.stems[quantity], {
      "stroke-width": Math.min(box.pitch / 2, 2 * this.#room.heavy),
      d: places.map(([x, y]) => `M${x.toFixed(1)} ${foot}V${y.toFixed(1)}`).join(""),
    });
  }

  /**
   * @param {Quantity} quantity
   * @param {number[][]} places
   * @param {number} pitch
   */
  #placeHeads(quantity, places, pitch) {
    const [[low, high], off] = [stemRange(quantity), offNumbers(state)];
    const create = (/** @type {number} */ k) => {
      const name = `${NAMES[quantity]} of element ${k + 1}`;
      const slider = { role: "slider", "aria-label": name, "aria-orientation": "vertical" };
      return makeSvg("g", slider, makeSvg("rect"), makeSvg("path"));
    };
    const radiusPx = clamp(0.4 * pitch, 1, 4.5 * this.#room.heavy);
    const widePx = Math.min(pitch, 2 * REACH_PX);
    const reach = { x: -widePx / 2, y: -REACH_PX, width: widePx, height: 2 * REACH_PX, rx: 8 };
    oneChildEach(this.rows[quantity], places.length, create).forEach((head, k) => {
      const value = this.values[quantity][k];
      const isOff = off.has(k + 1) && this.#held?.index !== k;
      setAttributes(head, {
        transform: `translate(${places[k].map((part) => part.toFixed(1))})`,
        ...{ "aria-valuemin": low, "aria-valuemax": high },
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
  (currents ??= new Currents(container)).measure().show(spec);
}

/** @type {(container: HTMLElement, spec: Record<string, any>) => void} */
export const sketchCurrents = (_, spec) => currents?.show(spec);
