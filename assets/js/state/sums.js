// @ts-check
// The sums over an array's elements from which every sketch is drawn.

import { alike, filled } from "../lib/rows.js";

/** @import { Numbers } from "../lib/rows.js" */
/** @typedef {Record<"x" | "y" | "z" | "sizes" | "turns", Float64Array>} Sources */
/**
 * An element's field at even steps of the angle from its axis, or the power of its cosine law.
 * @typedef {Float64Array | number} Law
 */
/** @typedef {ReturnType<typeof aperture>} Aperture */

// Math.sin would be most of the cost. A table and two terms of Taylor's series give nine digits.
const STEPS = 4096;
const STEP = (2 * Math.PI) / STEPS;
const SINES = filled(1.25 * STEPS, (k) => Math.sin(k * STEP));
const UNDER_GROUND = -1e-9;
const CLIMB = { starts: 16, within: 0.85, moves: 14 };

/** The latest result of `turn`, which runs too often to make a pair each time. */
const phasor = new Float64Array(2);

/** @param {number} turns */
function turn(turns) {
  const place = (turns - Math.floor(turns)) * STEPS;
  const k = place & (STEPS - 1);
  const rest = (place - (place | 0)) * STEP;
  const cosine = SINES[k + STEPS / 4];
  const sine = SINES[k];
  const flat = 1 - 0.5 * rest * rest;
  phasor[0] = cosine * flat - sine * rest;
  phasor[1] = sine * flat + cosine * rest;
}

/**
 * A grid whose columns are all alike is one row times one column, which are quicker to sum.
 * @param {Sources} sources
 * @returns {Sources[]}
 */
function factorsOf(sources) {
  const { x, y, z, sizes, turns } = sources;
  const high = x.findIndex((at) => at !== x[0]);
  if (high < 3 || x.length % high || !sizes[0]) return [sources];
  const gap = (/** @type {Float64Array} */ row, /** @type {number} */ m) =>
    row[m] + row[0] - row[m % high] - row[m - (m % high)];
  const isProduct = (/** @type {number} */ size, /** @type {number} */ m) =>
    Math.abs(gap(x, m)) + Math.abs(gap(y, m)) + Math.abs(gap(z, m)) < 1e-9 &&
    Math.abs(Math.sin(Math.PI * gap(turns, m))) < 1e-9 &&
    Math.abs(size * sizes[0] - sizes[m % high] * sizes[m - (m % high)]) <= 1e-9 * size * sizes[0];
  if (!sizes.every(isProduct)) return [sources];
  /** @type {(count: number, stride: number, scale: number) => Sources} */
  const part = (count, stride, scale) => {
    const take = (/** @type {Float64Array} */ row) => filled(count, (k) => row[k * stride]);
    const scaled = take(sizes).map((size) => size * scale);
    return { x: take(x), y: take(y), z: take(z), sizes: scaled, turns: take(turns) };
  };
  return [part(high, 1, 1), part(x.length / high, high, 1 / sizes[0])];
}

/**
 * @param {Numbers} xWl
 * @param {Numbers} yWl
 * @param {Numbers} zWl
 * @param {Numbers} amplitudes
 * @param {Numbers} phasesDeg
 * @param {Law} element
 * @param {number[]} more the element's axis; then the sign of the images, or 0 in free space,
 *   and a level array's height
 */
export function aperture(xWl, yWl, zWl, amplitudes, phasesDeg, element, ...more) {
  const [x, y, z, sizes, degrees] = alike([xWl, yWl, zWl, amplitudes, phasesDeg]);
  const [axis, [sign, heightWl]] = [more.slice(0, 3), more.slice(3)];
  const sources = { x, y, z, sizes, turns: degrees.map((phase) => phase / 360) };
  return { ...sources, factors: factorsOf(sources), element, axis, sign, heightWl };
}

/**
 * @param {Law} law
 * @param {number} cosine of the angle from the element's axis
 */
export function elementField(law, cosine) {
  if (typeof law === "number") return cosine > -1e-12 ? Math.max(cosine, 0) ** law : 0;
  if (law.length === 2) return 1;
  const at = (Math.acos(Math.min(Math.max(cosine, -1), 1)) / Math.PI) * (law.length - 1);
  const k = Math.min(Math.floor(at), law.length - 2);
  return law[k] + (at - k) * (law[k + 1] - law[k]);
}

/** @type {(sources: Sources, u: number, v: number, w: number) => number} */
function powerToward({ x, y, z, sizes, turns }, u, v, w) {
  let real = 0;
  let imaginary = 0;
  for (let m = 0; m < sizes.length; m++) {
    turn(turns[m] + u * x[m] + v * y[m] + w * z[m]);
    real += sizes[m] * phasor[0];
    imaginary += sizes[m] * phasor[1];
  }
  return real * real + imaginary * imaginary;
}

/** @type {(array: Aperture, u: number, v: number, w: number) => number} */
function fieldToward({ factors, element, axis, sign, heightWl }, u, v, w) {
  if (Number.isNaN(w)) return NaN;
  let lone = elementField(element, u * axis[0] + v * axis[1] + w * axis[2]);
  if (sign) {
    turn(heightWl * w);
    lone *= w < UNDER_GROUND ? 0 : Math.abs(phasor[sign > 0 ? 0 : 1]);
  }
  let power = 1;
  for (let k = 0; lone && k < factors.length; k++) power *= powerToward(factors[k], u, v, w);
  return lone * Math.sqrt(power);
}

/**
 * @param {Aperture} array
 * @param {Numbers[]} toward x, y and z
 */
export function farField(array, ...toward) {
  const [u, v, w] = alike(toward);
  const field = filled(u.length, (k) => fieldToward(array, u[k], v[k], w[k]));
  return toward.every((part) => typeof part === "number") ? field[0] : field;
}

/**
 * Moves a step along x, y or z while that leads up, and otherwise halves the step.
 * @param {Aperture} array
 * @param {{at: number[], field: number}} from
 * @param {number} step
 */
function climbed(array, { at, field }, step) {
  for (let move = 0; move < CLIMB.moves; move++) {
    const before = field;
    for (let way = 0; way < 6; way++) {
      const next = at.with(way >> 1, at[way >> 1] + (way & 1 ? step : -step));
      const length = Math.sqrt(next[0] ** 2 + next[1] ** 2 + next[2] ** 2);
      const there = fieldToward(array, next[0] / length, next[1] / length, next[2] / length);
      if (there > field) [at, field] = [next.map((part) => part / length), there];
    }
    if (field < 1.001 * before) step /= 2;
  }
  return field;
}

/**
 * The highest field on the sphere, from starts that are `step` apart.
 * @param {Aperture} array
 * @param {Numbers} x
 * @param {Numbers} y
 * @param {Numbers} z
 * @param {number} step
 */
export function peak(array, x, y, z, step) {
  const [u, v, w, field] = alike([x, y, z, farField(array, x, y, z)]);
  const least = CLIMB.within * field.reduce((a, b) => Math.max(a, b));
  const best = [...field.keys()].filter((k) => field[k] >= least);
  best.sort((a, b) => field[b] - field[a]).splice(CLIMB.starts);
  const climb = (/** @type {number} */ k) =>
    climbed(array, { at: [u[k], v[k], w[k]], field: field[k] }, step / 2);
  return Math.max(...best.map(climb));
}

/**
 * Spherical waves, added at each point. `spreading` is what they would give all in phase.
 * @param {Aperture} array
 * @param {Numbers} xWl
 * @param {Numbers} yWl
 * @param {Numbers} zWl
 * @param {string} polarisation "none" adds them as plain numbers
 */
export function nearField(array, xWl, yWl, zWl, polarisation) {
  const { x, y, z, sizes, turns, element, axis, sign } = array;
  const [px, py, pz] = alike([xWl, yWl, zWl]);
  const [real, imaginary, size, spreading] = [0, 0, 0, 0].map(() => new Float64Array(px.length));
  const nearest = new Float64Array(px.length).fill(Infinity);
  // A dipole's or a loop's field turns over across its own axis.
  const hasSides = typeof element !== "number" && element[0] < 1e-9;
  const [[a, b, c], sum, way] = [axis, new Float64Array(6), new Float64Array(3)];
  const [isScalar, isTheta] = [polarisation === "none", polarisation === "theta"];
  for (let k = 0; k < px.length; k++) {
    sum.fill(0);
    for (let m = 0; m < sizes.length; m++) {
      const dx = px[k] - x[m];
      const dy = py[k] - y[m];
      const dz = pz[k] - z[m];
      const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const inverse = 1 / distance;
      const cosine = (dx * a + dy * b + dz * c) * inverse;
      let wave = sizes[m] * inverse * elementField(element, cosine);
      spreading[k] += sizes[m] * inverse;
      if (distance < nearest[k]) nearest[k] = distance;
      turn(turns[m] - distance);
      if (isScalar) {
        if (hasSides && cosine && a * (dy + dz) + b * (dx + dz) + c * (dx + dy) < 0) wave = -wave;
        sum[0] += wave * phasor[0];
        sum[1] += wave * phasor[1];
        continue;
      }
      // The field lies along θ or along φ, about the element's own axis.
      way[0] = isTheta ? cosine * dx * inverse - a : (b * dz - c * dy) * inverse;
      way[1] = isTheta ? cosine * dy * inverse - b : (c * dx - a * dz) * inverse;
      way[2] = isTheta ? cosine * dz * inverse - c : (a * dy - b * dx) * inverse;
      const scale = wave / Math.sqrt(1 - cosine * cosine) || 0;
      for (let part = 0; part < 6; part++) sum[part] += scale * way[part >> 1] * phasor[part & 1];
    }
    if (sign && pz[k] < UNDER_GROUND) continue;
    let power = 0;
    for (let part = 0; part < 6; part++) power += sum[part] * sum[part];
    real[k] = sum[0];
    imaginary[k] = sum[1];
    size[k] = Math.sqrt(power);
  }
  return { real, imaginary, size, spreading, nearest };
}
