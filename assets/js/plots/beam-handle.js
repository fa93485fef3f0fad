// @ts-check
// The handle by which a plot's beam is steered. controls/steer.js moves it.

import { make, makeSvg, setAttributes, setText } from "../lib/dom.js";

/** @typedef {[number, number]} Point in pixels, within a plot's container */
/** @typedef {Record<string, number | null>} Changes */

/**
 * How one plot turns a hand's movement into steering.
 * @typedef {object} Steerer
 * @property {() => void} draw puts the handle where the state says
 * @property {(from: Point) => (to: Point) => Changes} drag
 * @property {(steps: number, upright: boolean) => Changes} step `upright` for ↑ and ↓
 * @property {(last: boolean) => Changes} end for Home and End
 */

/**
 * @typedef {object} Pose
 * @property {Point} at
 * @property {number} turnDeg of the arrows, clockwise from level
 * @property {string} reach a path round whatever else can be taken hold of
 * @property {boolean} away whether the beam is not where the handle waits
 * @property {[number, number, number]} values the least, the present and the most
 * @property {string} text
 */

const ARROWS = "M13-5.5 19.5 0 13 5.5zM-13-5.5-19.5 0-13 5.5z";
// Nearer the top than this, a label goes under the handle.
const LABEL_ROOM_PX = 64;

/** @type {Map<Element, Steerer>} */
export const steerers = new Map();

export const drawHandles = () => steerers.forEach((steerer) => steerer.draw());

export class BeamHandle {
  /**
   * @param {HTMLElement} container
   * @param {string} name
   * @param {boolean} bothWays whether it also moves up and down
   */
  constructor(container, name, bothWays = false) {
    const upright = bothWays ? [makeSvg("path", { d: ARROWS, transform: "rotate(90)" })] : [];
    const ring = ["halo", "ring"].map((part) => makeSvg("circle", { class: part, r: 9 }));
    const box = { viewBox: "-22 -22 44 44", "aria-hidden": true };
    this.icon = makeSvg("svg", box, makeSvg("path", { d: ARROWS }), ...upright, ...ring);
    const named = { role: "slider", tabindex: 0, "aria-label": name };
    this.knob = make("div", { "data-handle": "beam", "data-steers": "", ...named }, this.icon);
    this.label = make("span", { class: "beam-label", "aria-hidden": true });
    this.anchor = make("div", { class: "beam-anchor" }, this.knob, this.label);
    this.reach = makeSvg("path", { class: "beam-reach", "data-steers": "" });
    const under = makeSvg("svg", { class: "overlay", "aria-hidden": true }, this.reach);
    this.root = make("div", { class: "beam", hidden: "" }, under, this.anchor);
    this.container = container;
    container.append(this.root);
    // An image's parts are hidden from a screen reader.
    container.setAttribute("role", "group");
    this.widthPx = 0;
  }

  /** Reading a size forces a layout, so it is not done on each move. */
  measure() {
    this.widthPx = this.container.clientWidth;
  }

  /** @param {Pose | null} pose */
  show(pose) {
    this.root.hidden = !pose;
    if (!pose) return;
    const { at, turnDeg, reach, away, values, text } = pose;
    this.anchor.style.translate = `${at[0].toFixed(1)}px ${at[1].toFixed(1)}px`;
    this.icon.style.rotate = `${turnDeg.toFixed(1)}deg`;
    setAttributes(this.anchor, {
      "data-away": away,
      "data-right": at[0] > this.widthPx / 2,
      "data-high": at[1] < LABEL_ROOM_PX,
    });
    setAttributes(this.reach, { d: reach });
    setAttributes(this.knob, {
      "aria-valuemin": values[0],
      "aria-valuenow": values[1],
      "aria-valuemax": values[2],
      "aria-valuetext": text,
    });
    setText(this.label, text);
  }
}
