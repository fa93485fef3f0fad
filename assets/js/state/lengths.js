// @ts-check
// Lengths in metres, for a page that has a design frequency.

import { brief } from "./numbers.js";
import { state } from "./store.js";

const LIGHT_M_PER_US = 299.792458;

export const wavelengthM = () => (state.frequency ? LIGHT_M_PER_US / state.frequency : null);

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
