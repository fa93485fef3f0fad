// @ts-check
// Arithmetic on numbers and on rows of numbers alike, as NumPy does it.

/** @typedef {number | Float64Array} Numbers */

/** @param {Numbers} numbers */
export const rowOf = (numbers) =>
  typeof numbers === "number" ? Float64Array.of(numbers) : numbers;

/**
 * @param {number} count
 * @param {(place: number) => number} valueAt
 */
export function filled(count, valueAt) {
  const row = new Float64Array(count);
  for (let k = 0; k < count; k++) row[k] = valueAt(k);
  return row;
}

/**
 * A lone number stands for a whole row of itself.
 * @param {Numbers[]} parts
 */
export function alike(parts) {
  const { length } = parts.find((part) => typeof part !== "number") ?? { length: 1 };
  return parts.map((part) =>
    typeof part === "number" ? new Float64Array(length).fill(part) : part,
  );
}

/**
 * Applies a function of up to three numbers at each place.
 * @param {(a: number, b: number, c: number) => number} work
 * @returns {(a: Numbers, b?: Numbers, c?: Numbers) => Numbers}
 */
export const each =
  (work) =>
  (a, b = 0, c = 0) => {
    const [lone, loneB, loneC] = [a, b, c].map((part) => typeof part === "number");
    const [first, second, third] = [a, b, c].map(rowOf);
    if (lone && loneB && loneC) return work(first[0], second[0], third[0]);
    const row = new Float64Array((lone ? (loneB ? third : second) : first).length);
    for (let k = 0; k < row.length; k++)
      row[k] = work(first[lone ? 0 : k], second[loneB ? 0 : k], third[loneC ? 0 : k]);
    return row;
  };
