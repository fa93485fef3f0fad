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
 * @property {(index: number) => string} nameOf
 * @property {() => number[]} anglesDeg
 * @property {() => [number, number]} endsDeg as shown
 * @property {(angleDeg: number) => number} shown also turns a shown angle back
 * @property {(angleDeg: number, index: number) => Point | null} place
 * @property {(point: Point, index: number) => number} read
 * @property {(index: number) => (toDeg: number) => Changes} take
 * @property {(index: number) => Changes} [remove]
 */

/** @type {Map<Element, Grips>} */
export const gripsOn = new Map();

export const drawGrips = () => gripsOn.forEach((grips) => grips.draw());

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
    return this.root.appendChild(make("div", { "data-grip": index, ...named }, label));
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
 * Gives a plot its grips, or with no model takes them away.
 * @param {HTMLElement} container
 * @param {Model | null} model
 */
export function showGrips(container, model) {
  const grips = gripsOn.get(container) ?? (model && new Grips(container, model));
  if (!grips) return;
  gripsOn.set(container, grips);
  grips.root.hidden = !model;
  grips.model = model ?? grips.model;
  grips.draw();
}
