// @ts-check
// What each kind of grip stands for: a direction in the cut, a zero, or an edge of the sector.

import { anglesOf, partnerOf, withAngles, withEdge, withZero } from "../state/angle-lists.js";
import { RADIAN, clamp, tidy } from "../state/numbers.js";
import { fold } from "../state/probe.js";
import { sourceName, sourcesOf, withSource } from "../state/sources.js";
import { wrapDeg } from "../state/steering.js";
import { state } from "../state/store.js";
import { shownDeg } from "./cut-figures.js";

/** @import { Model } from "./grips.js" */

// A zero that comes this near to 180° joins the pile there.
const SNAP_DEG = 2.5;
// On a plot of the pattern a source stands this high, clear of the beam's handle at the top.
const SOURCE_HEIGHT = 0.78;

/**
 * A list of directions in the cut. `changes` moves one of them, or with null removes it.
 * @typedef {object} Directions
 * @property {string} kind
 * @property {string} parameter
 * @property {(index: number) => string} nameOf
 * @property {() => number[]} anglesDeg
 * @property {(index: number, toDeg: number | null) => import("./grips.js").Changes} changes
 */

/**
 * @param {"null_at" | "keep_at"} parameter
 * @param {string} kind
 * @param {string} name
 * @returns {Directions}
 */
const listed = (parameter, kind, name) => ({
  ...{ kind, parameter, nameOf: (k) => `${name} ${k + 1}` },
  anglesDeg: () => (kind === "kept" && state.adapt === "none" ? [] : anglesOf(state[parameter])),
  changes: (k, toDeg) =>
    withAngles(
      state,
      parameter,
      anglesOf(state[parameter]).toSpliced(k, 1, ...(toDeg == null ? [] : [toDeg])),
    ),
});

/** @type {Record<string, Directions>} */
export const DIRECTIONS = {
  nulls: listed("null_at", "interferer", "Interferer"),
  kept: listed("keep_at", "kept", "Kept beam"),
  sources: {
    ...{ kind: "source", parameter: "sources", nameOf: sourceName },
    anglesDeg: () => sourcesOf(state.sources).map(({ angleDeg }) => angleDeg),
    changes: (k, angleDeg) => withSource(state, k, angleDeg == null ? null : { angleDeg }),
  },
};

/**
 * @param {any} plot a CutPlot, or any plot with its `spec.cut`, `axes` and `scale`
 * @param {Directions} list
 * @returns {Model}
 */
export function inTheCut(plot, { kind, parameter, nameOf, anglesDeg, changes }) {
  const cut = () => plot.spec.cut;
  const shown = (/** @type {number} */ angleDeg) => tidy(shownDeg(cut(), angleDeg));
  /** Those that the hand has left on a polar plot's mirror side. */
  const mirrored = new Set();
  /** @type {(angleDeg: number, k: number, level: number) => any} */
  const pixels = (angleDeg, k, level) => {
    const { toPixels, span } = plot.axes;
    if (plot.isPolar)
      return toPixels(mirrored.has(k) ? 2 * cut().start - angleDeg : angleDeg, level);
    const atDeg = shown(angleDeg);
    return atDeg < span[0] || atDeg > span[1] ? null : toPixels(atDeg, level);
  };
  /** Neighbours in the list stand at two heights, so that close ones can both be taken. */
  const height = (/** @type {number} */ k) => {
    const [low, high] = plot.axes.levels;
    if (kind === "interferer") return clamp(plot.scale.of(0), low, high);
    return (
      low +
      ((plot.scale ? SOURCE_HEIGHT : 0.95) - (k % 2) * (plot.isPolar ? 0.17 : 0.1)) * (high - low)
    );
  };
  return {
    kind,
    parameter,
    nameOf: (k) => `${nameOf(k)} on the ${plot.isPolar ? "polar" : "flat"} plot`,
    anglesDeg: () => anglesDeg().map((angleDeg) => tidy(fold(angleDeg, cut()))),
    endsDeg: () => {
      const [a, b] = [cut().start, cut().stop].map(shown);
      return [Math.min(a, b), Math.max(a, b)];
    },
    shown,
    place: (angleDeg, k) => pixels(angleDeg, k, height(k)),
    line: (angleDeg, k) =>
      kind === "interferer"
        ? []
        : plot.axes.levels.map((/** @type {number} */ level) => pixels(angleDeg, k, level)),
    read(point, k) {
      const [at] = plot.axes.toData(...point);
      if (!plot.isPolar) return shown(clamp(at, plot.axes.span[0], plot.axes.span[1]));
      mirrored.delete(k);
      if (Math.abs(wrapDeg(fold(at, cut()) - at)) > 1e-6) mirrored.add(k);
      return fold(at, cut());
    },
    take: (k) => (toDeg) => {
      const { start, stop, mirrored: hasEnds } = cut();
      return changes(k, hasEnds ? clamp(toDeg, start, stop) : fold(toDeg, cut()));
    },
    remove: (k) => changes(k, null),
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
    parameter: "zeros",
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
    parameter: "sector",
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
export const FIGURE_GRIPS = {
  zeros,
  sector,
  sources: (axes, { cut }) => inTheCut({ spec: { cut }, axes }, DIRECTIONS.sources),
};
