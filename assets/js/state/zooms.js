// @ts-check
// The `zoom` parameter: for each zoomed plot, its name and the ends of its axes.

import { rounded } from "./numbers.js";
import { state, update } from "./store.js";

/** @returns {Record<string, string>} */
const entries = () =>
  Object.fromEntries(
    state.zoom?.split(";").map((/** @type {string} */ each) => each.split(":")) ?? [],
  );

/**
 * A flat plot's two ranges; or a polar plot's range of levels, and its rotation.
 * @param {string} plot
 */
export const zoomOf = (plot) => entries()[plot]?.split(",").map(Number) ?? null;

/**
 * @param {string} plot
 * @param {number[] | null} numbers
 */
export function setZoom(plot, numbers) {
  const all = { ...entries(), [plot]: numbers?.map((each) => rounded(each, 4)).join() };
  const kept = Object.entries(all).filter(([, text]) => text);
  update({ zoom: kept.map((each) => each.join(":")).join(";") || null });
}
