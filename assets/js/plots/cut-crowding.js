// @ts-check
// How much a plot of a cut has room for: which markers, how large, and how heavy a line.

import { RADIAN, unpack } from "../state/numbers.js";
import { narrowGapPx, thinned } from "./thinning.js";

/**
 * @typedef {object} Room
 * @property {number} widthPx
 * @property {number} heightPx
 * @property {number} em the size of type
 * @property {number} heavy what lines and markers are multiplied by
 * @property {number[] | null} [zoom] as state/zooms.js gives it
 */

/** @typedef {{of: (db: number) => number, low: number, high: number}} Scale */

export const POLAR_MARGIN_EM = { side: 3.3, end: 2.1 };
/** @type {Record<string, number>} */
export const MARKER_PX = { main: 10, grating: 10, side: 8 };
// Beyond this many, even a thinned row of markers would hide the curve.
const MOST_MARKERS = 300;
// These shrink, but none is left out for a neighbour.
const ALWAYS = ["main", "grating", "half"];
// Within this part of a polar plot's radius, markers of every angle run together.
const HUB = 0.14;
const THINNEST_PX = 1.1;

/**
 * Whether the main polar plot is a half circle: it is, if nothing radiates into its lower half.
 * @param {Record<string, any>} spec
 */
export const isHalf = ({ inset, cut: { darkDeg, upright } }) =>
  Boolean(inset) &&
  darkDeg != null &&
  Math.cos((darkDeg - (upright ? 180 : -90)) * RADIAN) > 0.9999;

export class Crowding {
  /**
   * @param {Record<string, any>} spec
   * @param {Scale} scale
   * @param {Room} room
   */
  constructor(spec, scale, room) {
    this.spec = spec;
    this.scale = scale;
    this.room = room;
    this.isPolar = spec.kind === "polar";
    this.levels = room.zoom?.slice(this.isPolar ? 0 : 2) ?? [scale.low, scale.high];
  }

  /** @param {number} level */
  #height(level) {
    return (level - this.levels[0]) / (this.levels[1] - this.levels[0]);
  }

  /**
   * Where a point falls in pixels, near enough to judge gaps by.
   * @param {number} angleDeg
   * @param {number} level
   */
  #place(angleDeg, level) {
    const { widthPx, heightPx, em, zoom } = this.room;
    if (this.isPolar) {
      const { side, end } = POLAR_MARGIN_EM;
      const rimPx = Math.min(
        widthPx / 2 - side * em,
        isHalf(this.spec) ? Infinity : heightPx / 2 - end * em,
      );
      const radiusPx = rimPx * this.#height(level);
      return [radiusPx * Math.cos(angleDeg * RADIAN), radiusPx * Math.sin(angleDeg * RADIAN)];
    }
    const [left, right] = zoom ?? this.spec.cut.span;
    const x = (angleDeg / (right - left)) * (widthPx - 6 * em);
    return [x, this.#height(level) * (heightPx - 4 * em)];
  }

  /**
   * Those of one kind's markers that there is room for, and their size.
   * @param {Record<string, any>} mark
   */
  markers(mark) {
    const [angle, db] = [unpack(mark.angle), unpack(mark.db)];
    const usual = (MARKER_PX[mark.mark] ?? 7) * (mark.ring ? 1.7 : 1);
    const levelOf = (/** @type {number} */ k) => this.scale.of(db[k]);
    const seen = [...(angle.length > MOST_MARKERS ? [] : angle.keys())].filter(
      (k) => !this.isPolar || this.#height(levelOf(k)) >= HUB,
    );
    const places = seen.map((k) => this.#place(angle[k], levelOf(k)));
    const levelsDb = seen.map((k) => db[k]);
    const { kept, sizePx } = thinned(places, levelsDb, usual * this.room.heavy);
    const chosen = ALWAYS.includes(mark.mark) ? seen : kept.map((at) => seen[at]);
    return {
      angle: Float32Array.from(chosen, (k) => angle[k]),
      db: Float32Array.from(chosen, (k) => db[k]),
      size: sizePx / this.room.heavy,
    };
  }

  /**
   * A heavy line would fill the gaps between narrow lobes.
   * @param {number} usual
   */
  lineWidth(usual) {
    /** @type {Record<string, any>[]} */
    const marks = this.spec.marks;
    const places = marks
      .filter(({ mark }) => ["null", "minimum"].includes(mark))
      .flatMap(({ angle }) => [...unpack(angle)])
      .sort((a, b) => a - b)
      .map((angleDeg) => this.#place(angleDeg, (this.levels[0] + this.levels[1]) / 2));
    return Math.min(usual, Math.max(narrowGapPx(places) / 4, THINNEST_PX) / this.room.heavy);
  }
}
