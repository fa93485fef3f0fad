// @ts-check
// The elements as switches over a plot. controls/switches.js works them.

import { makeSvg, setAttributes, setText } from "../lib/dom.js";
import { offNumbers } from "../state/elements-off.js";
import { brief, clamp, modulo, unpack } from "../state/numbers.js";
import { state } from "../state/store.js";
import { phaseColour } from "./phase-colours.js";

/** @typedef {{amplitude: Float32Array, phase: Float32Array, group?: Float32Array}} Feed */

/**
 * @param {Record<string, any>} spec
 * @returns {Feed}
 */
export const feedOf = (spec) => ({
  amplitude: unpack(spec.amplitude),
  phase: unpack(spec.phase),
  group: spec.group && unpack(spec.group),
});

/** @param {number} phaseDeg within ±180° */
export const shownPhaseDeg = (phaseDeg) =>
  state.phases === "positive" ? modulo(phaseDeg + 1e-4, 360) - 1e-4 : phaseDeg;

/**
 * Gives a group one child for each element. Those that it has stay, and so keep the focus.
 * The Tab key stops at one of them.
 * @param {Element} group
 * @param {number} count
 * @param {(index: number) => Element} create
 */
export function oneChildEach(group, count, create) {
  while (group.childElementCount > count) group.lastElementChild?.remove();
  for (let k = group.childElementCount; k < count; k++)
    group.append(setAttributes(create(k), { "data-element": k + 1, tabindex: -1 }));
  if (!group.querySelector('[tabindex="0"]')) group.children[0].setAttribute("tabindex", "0");
  return /** @type {SVGElement[]} */ ([...group.children]);
}

/**
 * A circle about the origin, struck through if the element is off.
 * @param {number} radiusPx
 * @param {boolean} off
 */
export function dotPath(radiusPx, off) {
  const [r, slant] = [radiusPx, 0.707 * radiusPx].map((size) => size.toFixed(2));
  const circle = `M-${r} 0A${r} ${r} 0 1 0 ${r} 0A${r} ${r} 0 1 0 -${r} 0z`;
  return off ? `${circle}M-${slant} ${slant}L${slant} -${slant}` : circle;
}

/**
 * The usual distance from a point to its nearest neighbour, judged from a few of them.
 * @param {number[][]} places
 */
function pitchPx(places) {
  const stride = Math.ceil(places.length / 15);
  const squaredGap = (/** @type {number[]} */ [x, y]) =>
    places.reduce(
      (least, at) => Math.min(least, (at[0] - x) ** 2 + (at[1] - y) ** 2 || least),
      Infinity,
    );
  const nearest = places
    .filter((_, k) => k % stride === 0)
    .map((place) => Math.sqrt(squaredGap(place)))
    .sort((a, b) => a - b);
  return nearest[nearest.length >> 1];
}

/**
 * The smallest convex outline around some points, by Andrew's monotone chain.
 * @param {number[][]} points
 */
function hullOf(points) {
  /** @type {(a: number[], b: number[], c: number[]) => number} */
  const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    /** @type {number[][]} */
    const half = [];
    for (const at of run) {
      while (half.length > 1 && turn(half[half.length - 2], half[half.length - 1], at) <= 0)
        half.pop();
      half.push(at);
    }
    return half;
  });
}

/**
 * One outline for each subarray.
 * @param {number[][]} places
 * @param {Float32Array} group
 */
const groupsPath = (places, group) =>
  [...new Set(group)]
    .map((number) => hullOf(places.filter((_, k) => group[k] === number)))
    .map((hull) => `M${hull.map((at) => at.map((part) => part.toFixed(1))).join("L")}z`)
    .join("");

export class ElementDots {
  /**
   * @param {HTMLElement} host
   * @param {string} name
   */
  constructor(host, name) {
    // A dot may be far smaller than a finger, so a click beside one counts.
    this.reach = makeSvg("path", { class: "element-reach", "aria-hidden": true });
    this.dots = makeSvg("g", { role: "group", "aria-label": name });
    this.groups = makeSvg("path", { class: "subarrays", "aria-hidden": true });
    const switches = makeSvg("g", { "data-switches": "" }, this.reach, this.dots);
    this.svg = makeSvg(
      "svg",
      { class: "overlay element-dots", role: "none" },
      this.groups,
      switches,
    );
    host.append(this.svg);
    // An image's parts are hidden from a screen reader.
    host.closest(".plot")?.setAttribute("role", "group");
  }

  /**
   * @param {number[][]} places in pixels
   * @param {Feed} feed with the largest amplitude at 1
   * @param {number} largestPx the radius of a full-sized dot that has room
   */
  draw(places, { amplitude, phase, group }, largestPx) {
    const [fullPx, off] = [clamp(0.43 * pitchPx(places), 1.4, largestPx), offNumbers(state)];
    const create = (/** @type {number} */ k) =>
      makeSvg("path", { role: "switch", "aria-label": `Element ${k + 1}` }, makeSvg("title"));
    // Outlines would be all that one saw of small dots.
    this.svg.classList.toggle("crowded", fullPx < 3);
    oneChildEach(this.dots, places.length, create).forEach((dot, k) => {
      const isOff = off.has(k + 1);
      const radiusPx = isOff ? Math.max(fullPx, 3) : fullPx * (0.3 + 0.7 * Math.sqrt(amplitude[k]));
      const [x, y] = places[k].map((part) => part.toFixed(1));
      const fill = phaseColour(phase[k]);
      setAttributes(dot, { d: dotPath(radiusPx, isOff), "aria-checked": !isOff });
      Object.assign(dot.style, { transform: `translate(${x}px, ${y}px)`, color: fill });
      const feed = `${brief(100 * amplitude[k], 1)} % at ${brief(shownPhaseDeg(phase[k]), 1)}°`;
      const says = isOff ? "off. Click to switch it on." : `${feed}. Click to switch it off.`;
      setText(dot.firstElementChild, `Element ${k + 1}: ${says}`);
    });
    const widthPx = Math.min(2 * fullPx + 7, 0.9 * pitchPx(places));
    setAttributes(this.groups, {
      d: group ? groupsPath(places, group) : "",
      "stroke-width": widthPx,
    });
    setAttributes(this.reach, {
      d: places.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join(""),
    });
    return fullPx;
  }
}
