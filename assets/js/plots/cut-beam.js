// @ts-check
// Steering on a polar or a flat plot of a cut.

import { RADIAN, brief, clamp, rounded, tidy } from "../state/numbers.js";
import { fold } from "../state/probe.js";
import { aimInCut, steeringToward, wrapDeg } from "../state/steering.js";
import { state } from "../state/store.js";
import { BeamHandle } from "./beam-handle.js";
import { shownDeg } from "./cut-figures.js";

/** @import { Point, Pose } from "./beam-handle.js" */

// The part of a lobe that can be taken hold of. The array at the centre takes its own clicks.
const LOBE = { halfDeg: 8, from: 0.45, halfPx: 6 };

export class CutBeam {
  /**
   * The scan angle at which the hand left a line's handle on the mirror side.
   * @type {number | undefined}
   */
  #mirroredScanDeg;

  /** @param {{container: HTMLElement, spec: any, axes?: any, scale?: any, isPolar: boolean}} plot */
  constructor(plot) {
    this.plot = plot;
    const name = `Beam direction on the ${plot.isPolar ? "polar" : "flat"} plot`;
    this.handle = new BeamHandle(plot.container, name);
  }

  get #cut() {
    return this.plot.spec.cut;
  }

  get #angleDeg() {
    const mirrored =
      this.#cut.mirrored && state.geometry === "linear" && state.scan === this.#mirroredScanDeg;
    return aimInCut(state).angleDeg * (mirrored ? -1 : 1);
  }

  /** The angle as the tables and the flat plot give it. */
  get #shownDeg() {
    return tidy(shownDeg(this.#cut, fold(this.#angleDeg, this.#cut)));
  }

  get #endsDeg() {
    return this.#cut.span
      .map((/** @type {number} */ end) => shownDeg(this.#cut, end))
      .sort((/** @type {number} */ a, /** @type {number} */ b) => a - b);
  }

  /** The beam and its mirror image, if it has one. */
  get #beamsDeg() {
    const { start, mirrored } = this.#cut;
    return mirrored ? [this.#angleDeg, 2 * start - this.#angleDeg] : [this.#angleDeg];
  }

  draw() {
    const { spec, axes, scale, isPolar } = this.plot;
    if (!axes || !spec.steers || state.geometry === "custom") return this.handle.show(null);
    const level = clamp(scale.of(0), axes.levels[0], axes.levels[1]);
    const place = isPolar ? this.#onPolar(level) : this.#onFlat(level);
    const { inCut } = aimInCut(state);
    const [low, high] = this.#endsDeg;
    const angle = `${brief(this.#shownDeg, 2)}°${this.#cut.fromBroadside ? " from broadside" : ""}`;
    const lost = state.geometry === "linear" ? "Steered past the axis" : "Steered out of this cut";
    this.handle.show({
      ...place,
      away: place.away || !inCut,
      values: [low, rounded(this.#shownDeg, 4), high],
      text: inCut ? angle : lost,
    });
  }

  /**
   * @param {number} level
   * @returns {Omit<Pose, "values" | "text">}
   */
  #onPolar(level) {
    const { toPixels, levels, centre } = this.plot.axes;
    const inner = levels[0] + LOBE.from * (levels[1] - levels[0]);
    const wedge = (/** @type {number} */ atDeg) => {
      const [before, after] = [atDeg - LOBE.halfDeg, atDeg + LOBE.halfDeg];
      const outside = [before, after].map((edge) => toPixels(edge, levels[1]));
      return `M${[toPixels(before, inner), ...outside, toPixels(after, inner)].join("L")}z`;
    };
    const at = toPixels(this.#angleDeg, level);
    const turnDeg = Math.atan2(at[1] - centre[1], at[0] - centre[0]) / RADIAN + 90;
    return { at, turnDeg, reach: this.#beamsDeg.map(wedge).join(""), away: false };
  }

  /**
   * @param {number} level
   * @returns {Omit<Pose, "values" | "text">}
   */
  #onFlat(level) {
    const { toPixels, levels, span } = this.plot.axes;
    const seenDeg = clamp(this.#shownDeg, span[0], span[1]);
    const [at, [, footPx]] = [toPixels(seenDeg, level), toPixels(seenDeg, levels[0])];
    const away = seenDeg !== this.#shownDeg;
    const strip = `M${at[0] - LOBE.halfPx} ${at[1]}V${footPx}h${2 * LOBE.halfPx}V${at[1]}z`;
    return { at, turnDeg: 0, reach: away ? "" : strip, away };
  }

  /** @param {number} angleDeg */
  #toward(angleDeg) {
    // A hand that strays to the dark side leaves the beam on the horizon.
    const [[first, last], middle] = [this.#cut.span, (this.#cut.span[0] + this.#cut.span[1]) / 2];
    if (!this.#cut.mirrored && last - first < 360)
      angleDeg = clamp(middle + wrapDeg(angleDeg - middle), first, last);
    const changes = steeringToward(state, angleDeg);
    this.#mirroredScanDeg = wrapDeg(angleDeg) < 0 ? changes.scan : undefined;
    return changes;
  }

  /**
   * The beam keeps its distance from the hand, so that it does not jump when it is taken.
   * @param {Point} from
   */
  drag(from) {
    const read = (/** @type {Point} */ point) => this.plot.axes.toData(...point)[0];
    if (this.plot.isPolar) {
      const gapsDeg = this.#beamsDeg.map((beamDeg) => wrapDeg(beamDeg - read(from)));
      const [gapDeg] = gapsDeg.sort((a, b) => Math.abs(a) - Math.abs(b));
      return (/** @type {Point} */ to) => this.#toward(Math.round(read(to) + gapDeg));
    }
    const [left, right] = this.plot.axes.span;
    const [low, high] = this.#endsDeg;
    const gapDeg = clamp(this.#shownDeg, left, right) - read(from);
    // Whole degrees, as on the slider, until a zoom makes them too coarse.
    const digits = clamp(Math.ceil(Math.log10(60 / (right - left))), 0, 4);
    return (/** @type {Point} */ to) => {
      const seenDeg = rounded(clamp(read(to) + gapDeg, left, right), digits);
      return this.#toward(shownDeg(this.#cut, clamp(seenDeg, low, high)));
    };
  }

  /** @param {number} steps in degrees */
  step(steps) {
    const [low, high] = this.#endsDeg;
    const nextDeg = rounded(this.#shownDeg + steps, Math.abs(steps) < 1 ? 1 : 0);
    const withinDeg = high - low < 360 ? clamp(nextDeg, low, high) : nextDeg;
    return this.#toward(shownDeg(this.#cut, withinDeg));
  }

  /** @param {boolean} last */
  end(last) {
    return this.#toward(shownDeg(this.#cut, this.#endsDeg[Number(last)]));
  }
}
