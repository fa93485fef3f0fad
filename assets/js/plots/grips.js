// @ts-check
// Handles on a plot, one for each angle of a list. controls/grips.js moves them.

import { make, setAttributes, setText } from "../lib/dom.js";
import { brief } from "../state/numbers.js";

/** @import { Point } from "./beam-handle.js" */
/** @typedef {Record<string, string | number | null>} Changes */

/**
 * What the grips of one plot stand for. Angles are as the state holds them.
 * @typedef {object} Model
 * @property {string} kind for the stylesheet
 * @property {string} parameter the one that they change
 * @property {(index: number) => string} nameOf
 * @property {() => number[]} anglesDeg
 * @property {() => [number, number]} endsDeg as shown
 * @property {(angleDeg: number) => number} shown also turns a shown angle back
 * @property {(angleDeg: number, index: number) => Point | null} place
 * @property {(angleDeg: number, index: number) => Point[]} [line] the ends of a line through it
 * @property {(point: Point, index: number) => number} read
 * @property {(index: number) => (toDeg: number) => Changes} take
 * @property {(index: number) => Changes} [remove]
 */

/** By their root. A plot may have several sets. @type {Map<Element, Grips>} */
export const gripSets = new Map();

export const drawGrips = () => gripSets.forEach((grips) => grips.root.hidden || grips.draw());

/**
 * @param {HTMLElement} line
 * @param {Point} origin
 * @param {Point[]} ends
 */
function drawLine(line, origin, [from, to]) {
  line.hidden = !from;
  if (!from) return;
  const [across, down] = [to[0] - from[0], to[1] - from[1]];
  const start = `translate(${from[0] - origin[0]}px, ${from[1] - origin[1]}px)`;
  line.style.transform = `${start} rotate(${Math.atan2(down, across)}rad)`;
  line.style.width = `${Math.round(Math.hypot(across, down))}px`;
}

class Grips {
  root = make("div", { class: "grips" });

  /**
   * @param {HTMLElement} container
   * @param {Model} model
   */
  constructor(container, model) {
    this.model = model;
    container.append(this.root);
    // An image's parts are hidden from a screen reader.
    container.setAttribute("role", "group");
  }

  #grip(/** @type {number} */ index) {
    const named = { role: "slider", tabindex: 0, "aria-label": this.model.nameOf(index) };
    const label = make("span", { class: "grip-label", "aria-hidden": true });
    const line = make("span", { class: "grip-line" });
    return this.root.appendChild(make("div", { "data-grip": index, ...named }, label, line));
  }

  draw() {
    const { model, root } = this;
    const anglesDeg = model.anglesDeg();
    setAttributes(root, { "data-grips": model.kind });
    while (root.childElementCount > anglesDeg.length) root.lastElementChild?.remove();
    anglesDeg.forEach((angleDeg, k) => {
      const grip = /** @type {HTMLElement} */ (root.children[k] ?? this.#grip(k));
      const [at, shownDeg, [low, high]] = [
        model.place(angleDeg, k),
        model.shown(angleDeg),
        model.endsDeg(),
      ];
      grip.hidden = !at;
      if (at) grip.style.translate = `${at[0].toFixed(1)}px ${at[1].toFixed(1)}px`;
      if (at)
        drawLine(/** @type {HTMLElement} */ (grip.lastChild), at, model.line?.(angleDeg, k) ?? []);
      const text = `${brief(shownDeg, 2)}°`;
      setAttributes(grip, {
        ...{ "aria-valuemin": low, "aria-valuemax": high },
        ...{ "aria-valuenow": shownDeg, "aria-valuetext": text },
      });
      const pile = anglesDeg.filter((other) => other === angleDeg).length;
      const isOnTop = pile > 1 && anglesDeg.lastIndexOf(angleDeg) === k;
      setAttributes(grip, { "data-pile": isOnTop ? `×${pile}` : "" });
      setText(grip.firstElementChild, text);
    });
  }
}

/**
 * Gives a plot a set of grips, or with no model takes that set away.
 * @param {HTMLElement} container
 * @param {Model | null} model
 */
export function showGrips(container, model, set = "own") {
  const root = container.querySelector(`:scope > [data-set="${set}"]`);
  const grips = (root && gripSets.get(root)) ?? (model && new Grips(container, model));
  if (!grips) return;
  gripSets.set(setAttributes(grips.root, { "data-set": set }), grips);
  grips.root.hidden = !model;
  grips.model = model ?? grips.model;
  if (model) grips.draw();
}
