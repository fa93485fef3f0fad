// @ts-check
// The points of a chart as choices: each one's name is a button, and a click near it counts too.

import { make, setAttributes } from "../lib/dom.js";
import { update } from "../state/store.js";
import { onClick } from "./plotly.js";

/** @typedef {{dot: number[], name: number[], label: string, chosen: boolean, set: object}} Choice */

const REACH_PX = 22;

/** @type {Map<HTMLElement, {root: HTMLElement, dots: {at: number[], set: object}[]}>} */
const charts = new Map();

/** @param {HTMLElement} container */
function mount(container) {
  const root = container.appendChild(make("div", { class: "picks" }));
  charts.set(container, { root, dots: [] });
  container.setAttribute("role", "group");
  onClick(
    container,
    (/** @type {number} */ x, /** @type {number} */ y, /** @type {Element} */ on) => {
      const gapPx = (/** @type {{at: number[]}} */ { at }) => Math.hypot(at[0] - x, at[1] - y);
      const [nearest] = charts.get(container)?.dots.toSorted((a, b) => gapPx(a) - gapPx(b)) ?? [];
      if (nearest && gapPx(nearest) < REACH_PX && !on.closest("button")) update(nearest.set);
    },
  );
}

/**
 * @param {HTMLElement} container
 * @param {Choice[]} choices
 * @param {{toPixels: (x: number, y: number) => number[]}} axes
 */
export function showPicks(container, choices, axes) {
  if (choices.length && !charts.has(container)) mount(container);
  const chart = charts.get(container);
  if (!chart) return;
  const placeOf = (/** @type {number[]} */ [x, y]) => axes.toPixels(x, y);
  chart.dots = choices.map(({ dot, set }) => ({ at: placeOf(dot), set }));
  const tops = choices.map(({ name }) => placeOf(name)[1]);
  while (chart.root.childElementCount > choices.length) chart.root.lastElementChild?.remove();
  choices.forEach(({ name, label, chosen, set }, k) => {
    const button = /** @type {HTMLElement} */ (
      chart.root.children[k] ?? chart.root.appendChild(make("button", { type: "button" }))
    );
    setAttributes(button, { "aria-label": label, "aria-pressed": chosen, title: label });
    const height = Math.abs(tops[1] - tops[0]) || 24;
    const place = { left: `${placeOf(name)[0]}px`, top: `${tops[k] - height / 2}px` };
    Object.assign(button.style, { ...place, height: `${height}px` });
    button.onclick = () => update(set);
  });
}
