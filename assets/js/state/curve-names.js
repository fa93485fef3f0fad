// @ts-check
// Names curves that share a plot by what tells them apart.

/**
 * @typedef {object} Described
 * @property {string} caption its parts are joined by ", "
 * @property {(name: string) => unknown} given a parameter's value, or null at its default
 */

// A caption passes over these at their defaults, but a comparison has to spell them out.
const UNSAID = {
  element: "isotropic",
  axis: "along z",
  bits: "exact phases",
  off: "all elements on",
  null_at: "no placed null",
  difference: "sum",
  ground: "free space",
  freq_ratio: "at f₀",
  coupling: "no coupling",
};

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
  const unsaid = Object.entries(UNSAID)
    .filter(([name]) => applies(array, name) && array.given(name) == null)
    .filter(([name]) => others.some((other) => applies(other, name) && other.given(name) != null));
  return [...said, ...unsaid.map(([, words]) => words)].join(", ");
}

/**
 * @param {Described} pin
 * @param {Described} live
 */
export function pinName(pin, live) {
  const sameRows = pin.given("elements") === live.given("elements");
  const sameZeros = pin.given("zeros") === live.given("zeros");
  const unsaid = sameRows ? (sameZeros ? "same as live" : "other zeros") : "another table";
  return differences(pin, [live]) || unsaid;
}

/**
 * @param {Described} live
 * @param {Described[]} pins
 */
export const liveName = (live, pins) => differences(live, pins) || live.caption;
