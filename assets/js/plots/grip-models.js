// @ts-check
// What each kind of grip stands for: an interferer, a zero, or an edge of the sector.

import { anglesOf, partnerOf, withEdge, withNulls, withZero } from "../state/angle-lists.js";
import { RADIAN, clamp, tidy } from "../state/numbers.js";
import { fold } from "../state/probe.js";
import { wrapDeg } from "../state/steering.js";
import { state } from "../state/store.js";
import { shownDeg } from "./cut-figures.js";

/** @import { Model } from "./grips.js" */

// A zero that comes this near to 180° joins the pile there.
const SNAP_DEG = 2.5;

/**
 * @param {any} plot a CutPlot
 * @returns {Model}
 */
export function interferers(plot) {
  const cut = () => plot.spec.cut;
  const anglesDeg = () => anglesOf(state.null_at);
  const shown = (/** @type {number} */ angleDeg) => tidy(shownDeg(cut(), angleDeg));
  /** Those that the hand has left on a polar plot's mirror side. */
  const mirrored = new Set();
  return {
    kind: "interferer",
    nameOf: (k) => `Interferer ${k + 1} on the ${plot.isPolar ? "polar" : "flat"} plot`,
    anglesDeg: () => anglesDeg().map((angleDeg) => tidy(fold(angleDeg, cut()))),
    endsDeg: () => {
      const [a, b] = [cut().start, cut().stop].map(shown);
      return [Math.min(a, b), Math.max(a, b)];
    },
    shown,
    place(angleDeg, k) {
      const { toPixels, levels, span } = plot.axes;
      const top = clamp(plot.scale.of(0), levels[0], levels[1]);
      if (plot.isPolar)
        return toPixels(mirrored.has(k) ? 2 * cut().start - angleDeg : angleDeg, top);
      const atDeg = shown(angleDeg);
      return atDeg < span[0] || atDeg > span[1] ? null : toPixels(atDeg, top);
    },
    read(point, k) {
      const [at] = plot.axes.toData(...point);
      if (!plot.isPolar) return shown(clamp(at, plot.axes.span[0], plot.axes.span[1]));
      mirrored.delete(k);
      if (Math.abs(wrapDeg(fold(at, cut()) - at)) > 1e-6) mirrored.add(k);
      return fold(at, cut());
    },
    take: (k) => (toDeg) => {
      const { start, stop, mirrored: hasEnds } = cut();
      const withinDeg = hasEnds ? clamp(toDeg, start, stop) : fold(toDeg, cut());
      return withNulls(state, anglesDeg().with(k, withinDeg));
    },
    remove: (k) => withNulls(state, anglesDeg().toSpliced(k, 1)),
  };
}

/** @typedef {{toPixels: (x: number, y: number) => any, toData: (x: number, y: number) => number[]}} Axes */

/**
 * Until one is moved, the zeros are those of the weights, which the frame lists.
 * @param {Axes} axes
 * @param {{start: number[]}} given
 * @returns {Model}
 */
function zeros(axes, { start }) {
  const anglesDeg = () =>
    state.weighting === "zeros" && state.zeros ? anglesOf(state.zeros).map(wrapDeg) : start;
  return {
    kind: "zero",
    nameOf: (k) => `Zero ${k + 1}`,
    anglesDeg,
    endsDeg: () => [-180, 180],
    shown: (angleDeg) => angleDeg,
    place: (at) => axes.toPixels(Math.cos(at * RADIAN), Math.sin(at * RADIAN)),
    read(point) {
      const [x, y] = axes.toData(...point);
      const angleDeg = Math.atan2(y, x) / RADIAN;
      return Math.abs(angleDeg) > 180 - SNAP_DEG ? 180 : angleDeg;
    },
    take(k) {
      const before = anglesDeg();
      const partner = state.pairs === "1" ? partnerOf(before, k) : -1;
      return (toDeg) => withZero(before, k, partner, toDeg);
    },
  };
}

/**
 * @param {Axes} axes
 * @param {{start: number[], fromBroadside: boolean}} given
 * @returns {Model}
 */
function sector(axes, { start, fromBroadside }) {
  const anglesDeg = () => (state.sector ? anglesOf(state.sector) : start);
  const shown = (/** @type {number} */ angleDeg) => tidy(shownDeg({ fromBroadside }, angleDeg));
  return {
    kind: "edge",
    nameOf: (k) => `Edge ${k + 1} of the sector`,
    anglesDeg,
    endsDeg: () => (fromBroadside ? [-90, 90] : [0, 180]),
    shown,
    place: (angleDeg) => axes.toPixels(shown(angleDeg), 0.5),
    read: (point) => shown(axes.toData(...point)[0]),
    take: (k) => (toDeg) => withEdge(state, anglesDeg(), k, toDeg),
  };
}

/** @type {Record<string, (axes: Axes, given: any) => Model>} */
export const FIGURE_GRIPS = { zeros, sector };
