// @ts-check
// Repeats, for another state, the arithmetic that the server wrote down with a frame.
// antenna_core/terms.py has the same functions.

import { alike, each, filled, rowOf } from "../lib/rows.js";
import { RADIAN, brief, modulo, unpack } from "./numbers.js";
import { aperture, farField, nearField, peak } from "./sums.js";

/** @import { Numbers } from "../lib/rows.js" */
/** @typedef {[string, ...number[]] | {value: any}} Step */

/**
 * What the steps may ask of the page.
 * @typedef {object} Given
 * @property {(name: string) => unknown} control
 * @property {(...settings: unknown[]) => Float64Array} taper
 * @property {() => Float64Array} [along] the free variable of a curve
 */

/** Exact at right angles, so that a beam on the axis stays there. */
const sine = (/** @type {number} */ deg) => (deg % 180 === 0 ? 0 : Math.sin(deg * RADIAN));
const DB_PER_NEPER = 20 / Math.LN10;
const pickEach = each((truth, yes, no) => (truth === 1 ? yes : no));

/** @type {Record<string, (...operands: any[]) => unknown>} */
const FUNCTIONS = {
  "+": each((a, b) => a + b),
  "-": each((a, b) => a - b),
  "*": each((a, b) => a * b),
  "/": each((a, b) => a / b),
  "%": each((a, b) => a - b * Math.floor(a / b)),
  "**": each((a, b) => a ** b),
  "<": each((a, b) => Number(a < b)),
  cos: each((deg) => sine(90 - deg)),
  sin: each(sine),
  acos: each((cosine) => Math.acos(cosine) / RADIAN),
  atan2: each((y, x) => Math.atan2(y, x) / RADIAN),
  hypot: each((a, b) => Math.sqrt(a * a + b * b)),
  sqrt: each(Math.sqrt),
  log10: each(Math.log10),
  // Every picture ends in this, and a loop of its own is several times as fast as `each`.
  decibels(field) {
    const levels = rowOf(field).slice();
    for (let k = 0; k < levels.length; k++)
      levels[k] = DB_PER_NEPER * Math.log(Math.max(levels[k], 1e-15));
    return typeof field === "number" ? levels[0] : levels;
  },
  floor: each(Math.floor),
  nearest: each((a) => Math.round(a) - Number(modulo(a, 2) === 0.5)),
  size: each(Math.abs),
  larger: each((a, b) => Math.max(a, b)),
  smaller: each((a, b) => Math.min(a, b)),
  otherwise: (given, usual) => (Number.isNaN(given) ? usual : given),
  same: (a, b) => Number(a === b || Object.is(a, b)),
  at: (row, places) => each((k) => row[k])(places),
  countTo: (count) => filled(count, (k) => k),
  total: (row) => rowOf(row).reduce((a, b) => a + b),
  largest: (row) => rowOf(row).reduce((a, b) => Math.max(a, b)),
  runningTotal(row) {
    let sum = 0;
    return rowOf(row).map((value) => (sum += value));
  },
  joined: (...parts) => Float64Array.from(parts.flatMap((part) => [...rowOf(part)])),
  times: (matrix, row) =>
    filled(row.length, (m) =>
      rowOf(row).reduce((sum, x, k) => sum + x * matrix[m * row.length + k], 0),
    ),
  woven(...parts) {
    const [rows, count] = [alike(parts), parts.length];
    return filled(count * rows[0].length, (k) => rows[k % count][Math.floor(k / count)]);
  },
  padded: (row, count, fill) => filled(count, (k) => row[k] ?? fill),
  kept: (row, truths) => rowOf(row).filter((_, k) => truths[k] === 1),
  groupMean(row, groups) {
    const count = Math.max(...groups) + 1;
    const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
    rowOf(groups).forEach((group, k) => {
      sums[group] += row[k];
      sizes[group] += 1;
    });
    return rowOf(groups).map((group) => sums[group] / sizes[group]);
  },
  quantile(row, share) {
    const known = rowOf(row).filter((value) => !Number.isNaN(value));
    return known.sort()[Math.round(share * (known.length - 1))];
  },
  isListed(text, numbers) {
    const listed = new Set(String(text).split(",").map(Number));
    return each((number) => Number(listed.has(number)))(numbers);
  },
  listed: (text, usual) =>
    typeof text === "string" ? Float64Array.from(text.split(","), Number) : usual,
  brief: (value, figures) => brief(Number(Number(value.toFixed(12)).toPrecision(figures)), 12),
  degrees: (value) => `${brief(value, 1)}°`,
  words: (...parts) => parts.join(""),
  partOf: (whole, name) => whole[name],
  ...{ aperture, farField, nearField, peak },
};

/** The values of a frame's steps in the present state, each worked out when it is first asked for. */
export class Values {
  #steps;
  #given;
  /** @type {unknown[]} */
  #known = [];
  /** @type {unknown[]} */
  #earlier = [];

  /**
   * @param {Step[]} steps
   * @param {Given} given
   */
  constructor(steps, given) {
    this.#steps = steps;
    this.#given = given;
  }

  /** The state has changed. A step whose operands come out the same keeps its value. */
  renew() {
    [this.#earlier, this.#known] = [this.#known, []];
  }

  /**
   * A part of a sketch with its values filled in. `along` becomes a function of the free variable.
   * @param {any} part
   * @returns {any}
   */
  filledIn(part) {
    if (part == null || typeof part !== "object") return part;
    if (Array.isArray(part)) return part.map((inner) => this.filledIn(inner));
    if ("bdata" in part) return unpack(part);
    if ("step" in part) return this.#of(part.step, []);
    const { along, ...rest } = part;
    const entries = Object.entries(rest).map(([name, inner]) => [name, this.filledIn(inner)]);
    return { ...Object.fromEntries(entries), ...(along && { along: this.#curve(along) }) };
  }

  /** @param {{step: number}[]} parts */
  #curve(parts) {
    return (/** @type {Float64Array} */ along) => {
      /** @type {unknown[]} */
      const own = [];
      this.#given.along = () => along;
      // A part may come out as one number, such as NaN where there is nothing to draw.
      return alike([along, ...parts.map(({ step }) => this.#of(step, own))]).slice(1);
    };
  }

  /**
   * @param {number} number
   * @param {unknown[]} own keeps what depends on the free variable
   * @returns {any}
   */
  #of(number, own) {
    const known = this.#known[number] ?? own[number];
    if (known !== undefined) return known;
    const step = this.#steps[number];
    if (!Array.isArray(step))
      return (this.#known[number] = this.#earlier[number] ?? this.filledIn(step.value) ?? NaN);
    const [name, ...operands] = step;
    const value = this.#worked(number, name, operands, own);
    const isFree = name === "along" || operands.some((operand) => operand in own);
    return ((isFree ? own : this.#known)[number] = value);
  }

  /**
   * @param {number} number
   * @param {string} name
   * @param {number[]} operands
   * @param {unknown[]} own
   */
  #worked(number, name, operands, own) {
    const valueOf = (/** @type {number} */ operand) => this.#of(operand, own);
    if (name === "where") {
      // The way that is not taken may be a costly search.
      const [truth, yes, no] = [valueOf(operands[0]), operands[1], operands[2]];
      if (typeof truth === "number") return valueOf(truth === 1 ? yes : no);
      return pickEach(truth, valueOf(yes), valueOf(no));
    }
    const values = operands.map(valueOf);
    if (!(name in FUNCTIONS)) return /** @type {any} */ (this.#given)[name](...values) ?? NaN;
    const stands = operands.every((operand, k) => Object.is(values[k], this.#earlier[operand]));
    return (stands ? this.#earlier[number] : null) ?? FUNCTIONS[name](...values) ?? NaN;
  }
}
