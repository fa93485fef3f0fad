// @ts-check
// What a design adds to the plot of a cut: a task's masks, and lines to interferers and sources.

import { fold } from "../state/probe.js";
import { sourceName } from "../state/sources.js";

/** @typedef {{of: (db: number) => number, low: number, high: number}} Scale */
/** @typedef {{deg: number[], db: (number | null)[], met: boolean, aim?: boolean}} Mask */

/**
 * @param {Record<string, any>} spec
 * @param {number[]} anglesDeg
 * @param {number[]} levels
 */
function placed({ kind, cut }, anglesDeg, levels) {
  const look = { mode: "lines", hoverinfo: "skip" };
  if (kind === "polar") return { type: "scatterpolar", theta: anglesDeg, r: levels, ...look };
  return { x: anglesDeg.map((at) => (cut.fromBroadside ? 90 - at : at)), y: levels, ...look };
}

/**
 * @param {Record<string, any>} spec
 * @param {Scale} scale
 */
export function maskTraces(spec, { of, low, high }) {
  /** @type {Mask[]} */
  const masks = spec.masks ?? [];
  return masks.map(({ deg: [first, last], db: [lowDb, highDb], met, aim }, k) => {
    const count = Math.ceil((last - first) / 3) + 1;
    const arc = Array.from({ length: count }, (_, j) => first + ((last - first) * j) / (count - 1));
    const [foot, top] = [lowDb == null ? low : of(lowDb), highDb == null ? high : of(highDb)];
    const levels = [...arc.map(() => foot), ...arc.map(() => top), foot];
    const line = { color: met || aim ? "--right" : "--warning", width: 1 };
    return {
      ...placed(spec, [...arc, ...arc.toReversed(), first], levels),
      ...{ uid: `mask${k}`, name: aim ? "Aim" : "Keep out", line },
      ...{ fill: "toself", fillcolor: met || aim ? "--right-shade" : "--mask" },
    };
  });
}

/**
 * @param {Record<string, any>} spec
 * @param {Scale} scale
 */
export function interfererTraces(spec, { low, high }) {
  /** @type {number[]} */
  const anglesDeg = spec.interferers ?? [];
  return anglesDeg.map((angleDeg, k) => {
    const at = fold(angleDeg, spec.cut);
    const line = { color: "--interferer", width: 1.3, dash: "dot" };
    // The stylesheet hides "live" traces while a sketch stands in for them.
    return {
      ...placed(spec, [at, at], [low, high]),
      uid: `liveinterferer${k}`,
      name: "Interferer",
      line,
    };
  });
}

/**
 * For a file. On the page the sources are grips, which follow the hand.
 * @param {Record<string, any>} spec
 * @param {Scale} scale
 */
export const sourceTraces = (spec, { low, high }) =>
  /** @type {number[]} */ (spec.sources ?? []).map((angleDeg, k) => ({
    ...placed(spec, Array(2).fill(fold(angleDeg, spec.cut)), [low, high]),
    name: sourceName(k),
    line: { color: k ? "--interferer" : "--right", width: 1.5, dash: "dash" },
  }));
