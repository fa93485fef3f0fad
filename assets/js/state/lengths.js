// @ts-check
// Lengths in metres, for a page that has a design frequency.

import { config } from "./config.js";
import { brief } from "./numbers.js";
import { state } from "./store.js";

const LIGHT_M_PER_US = 299.792458;

export const wavelengthM = () => (state.frequency ? LIGHT_M_PER_US / state.frequency : null);

/** The parameters that hold the array's lengths. */
export const sizeNames = () => [
  "elements",
  ...config.arrayParameters.filter(
    (/** @type {string} */ name) => config.parameters[name].unit === "λ",
  ),
];

/**
 * The lengths in wavelengths that keep the array's size in metres at another design frequency.
 * @param {number} frequencyMhz
 * @returns {Record<string, any>}
 */
export function resized(frequencyMhz) {
  if (state.lengths !== "m" || !state.frequency) return {};
  const scaled = (/** @type {number | string} */ lengthWl) =>
    Number(((Number(lengthWl) * frequencyMhz) / state.frequency).toPrecision(12));
  const scaledRow = (/** @type {string} */ row) =>
    row.split(",").map((cell, k) => (k < 3 ? scaled(cell) : cell));
  const isUsed = (/** @type {string} */ name) =>
    state[name] != null &&
    (config.parameters[name].when.geometry ?? [state.geometry]).includes(state.geometry);
  return Object.fromEntries(
    sizeNames()
      .filter(isUsed)
      .map((name) => [
        name,
        name === "elements" ? state[name].split(";").map(scaledRow).join(";") : scaled(state[name]),
      ]),
  );
}

const fourFigures = (/** @type {number} */ value) => brief(Number(value.toPrecision(4)), 12);

/**
 * Empty without a design frequency.
 * @param {number} lengthWl
 */
export function metres(lengthWl) {
  const lengthM = lengthWl * (wavelengthM() ?? NaN);
  if (Number.isNaN(lengthM)) return "";
  return Math.abs(lengthM) < 1 ? `${fourFigures(1000 * lengthM)} mm` : `${fourFigures(lengthM)} m`;
}

/**
 * For a scale bar.
 * @param {number} lengthWl
 */
export const lengthText = (lengthWl) =>
  [`${brief(lengthWl)} λ`, metres(lengthWl)].filter(Boolean).join(" = ");

/** @param {number} frequencyMhz */
export const hertz = (frequencyMhz) =>
  frequencyMhz < 1000
    ? `${fourFigures(frequencyMhz)} MHz`
    : `${fourFigures(frequencyMhz / 1000)} GHz`;
