// @ts-check
// Which elements are switched off: those that `off` names, and those that a table holds off.

/** @typedef {{off?: string | null, elements?: string | null}} Switched */

/** @param {Switched} state */
const named = ({ off }) => (off ? off.split(",").map(Number) : []);

/**
 * @param {Switched} state
 * @returns {Set<number>} counted from 1
 */
export function offNumbers(state) {
  const rows = state.elements?.split(";") ?? [];
  const held = rows.flatMap((row, k) => (row.split(",")[5] === "0" ? [k + 1] : []));
  return new Set([...named(state), ...held]);
}

/**
 * The value of `off` with one more element in it.
 * @param {Switched} state
 * @param {number} number
 */
export const withOff = (state, number) => [...named(state), number].sort((a, b) => a - b).join();
