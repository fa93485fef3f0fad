// @ts-check
// Names curves that share a plot by what tells them apart.

import { config } from "./config.js";

/**
 * @typedef {object} Described
 * @property {string} caption its parts are joined by ", "
 * @property {(name: string) => unknown} given a parameter's value, or null at its default
 */

/** @param {Described} array */
const partsOf = ({ caption }) => caption.split(", ").filter(Boolean);

/**
 * @param {Described} array
 * @param {string} name
 */
const applies = ({ given }, name) => name !== "axis" || given("geometry") == null;

/**
 * What is true of one array and not of every other.
 * @param {Described} array
 * @param {Described[]} others
 */
function differences(array, others) {
  const said = partsOf(array).filter((part) => others.some((o) => !partsOf(o).includes(part)));
  const unsaid = Object.entries(config.unsaid)
    .filter(([name]) => applies(array, name) && array.given(name) == null)
    .filter(([name]) => others.some((other) => applies(other, name) && other.given(name) != null));
  return [...said, ...unsaid.map(([, words]) => words)];
}

/**
 * A long name is cut short, so it begins with what the fewest `pins` share.
 * @param {Described} pin
 * @param {Described} live
 * @param {Described[]} pins
 */
export function pinName(pin, live, pins = []) {
  const isOther = (/** @type {string} */ name) => pin.given(name) !== live.given(name);
  // A caption leaves out long lists.
  const lists = { elements: "another table", zeros: "other zeros", off: "other elements off" };
  const other = Object.entries({ ...lists, null_at: "other nulls" }).find(([name]) =>
    isOther(name),
  );
  const sharing = (/** @type {string} */ part) =>
    pins.filter((each) => differences(each, [live]).includes(part)).length;
  const parts = differences(pin, [live]).sort((a, b) => sharing(a) - sharing(b));
  return parts.join(", ") || (other?.[1] ?? "same as live");
}

/**
 * @param {Described} live
 * @param {Described[]} pins
 */
export const liveName = (live, pins) => differences(live, pins).join(", ") || live.caption;
