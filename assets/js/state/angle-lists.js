// @ts-check
// The parameters that hold several angles, and what moving one of those does to the state.

import { config } from "./config.js";
import { clamp, tidy } from "./numbers.js";
import { wrapDeg } from "./steering.js";

/** @typedef {Record<string, any>} State */

const NARROWEST_SECTOR_DEG = 1;
// Zeros that mirror each other this nearly are a pair.
const PAIRED_DEG = 0.01;

/** @type {(text: string | null) => number[]} */
export const anglesOf = (text) => text?.split(",").map(Number) ?? [];

/** @param {number[]} anglesDeg */
export const textOf = (anglesDeg) => anglesDeg.map(tidy).join() || null;

/**
 * A cut that followed the beam would take along whatever lies in it, so it is held.
 * @param {State} state
 */
export function holdingTheCut(state) {
  const follows =
    config.parameters.scan_phi.when.geometry.includes(state.geometry) && state.cut_phi == null;
  return follows ? { cut_phi: state.scan_phi } : {};
}

/**
 * @param {State} state
 * @param {"null_at" | "keep_at"} name
 * @param {number[]} anglesDeg
 * @returns {State}
 */
export const withAngles = (state, name, anglesDeg) => ({
  [name]: textOf(anglesDeg),
  ...(anglesDeg.length ? holdingTheCut(state) : {}),
});

/**
 * The zero that mirrors one, or −1 if none does.
 * @param {number[]} zerosDeg
 * @param {number} moved
 */
export const partnerOf = (zerosDeg, moved) =>
  zerosDeg.findIndex(
    (at, k) => k !== moved && Math.abs(wrapDeg(at + zerosDeg[moved])) < PAIRED_DEG,
  );

/**
 * @param {number[]} zerosDeg
 * @param {number} moved
 * @param {number} partner
 * @param {number} toDeg
 */
export function withZero(zerosDeg, moved, partner, toDeg) {
  const next = zerosDeg.map((at, k) => (k === moved ? toDeg : k === partner ? -toDeg : at));
  return { weighting: "zeros", zeros: textOf(next.map(wrapDeg)) };
}

/**
 * An edge stops short of the other.
 * @param {State} state
 * @param {number[]} edgesDeg
 * @param {number} moved
 * @param {number} toDeg
 */
export function withEdge(state, [first, last], moved, toDeg) {
  const gap = Math.min(NARROWEST_SECTOR_DEG, last - first);
  const edgesDeg = moved
    ? [first, clamp(toDeg, first + gap, 180)]
    : [clamp(toDeg, 0, last - gap), last];
  const isShaped = config.parameters.sector.when.weighting.includes(state.weighting);
  // The sector is drawn for β = 0, and any steering would move it away from the hand.
  const unsteered = { beta: 0, scan: null };
  return {
    weighting: isShaped ? state.weighting : "fourier",
    sector: textOf(edgesDeg),
    ...unsteered,
  };
}
