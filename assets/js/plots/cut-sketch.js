// @ts-check
// Sketches the curves of a polar or a flat plot, and the marker on their beam.

import { filled } from "../lib/rows.js";
import { fold } from "../state/probe.js";
import { MARKER_PX } from "./cut-crowding.js";
import { LINES, shownDeg } from "./cut-figures.js";
import { levelScale } from "./look.js";
import { padIn, thinned } from "./pad.js";
import { plotIn } from "./plotly.js";
import { sampled } from "./sampling.js";

/** @import { Point } from "./shapes.js" */
/** @typedef {(anglesDeg: Float64Array) => Float64Array[]} Levels in dB */

/**
 * The top of the lobe that an angle lies on. An element's own pattern pulls it off the aim.
 * @param {Levels} levels
 * @param {number} fromDeg
 * @param {number} stepDeg less than a lobe is wide
 */
function topOfLobe(levels, fromDeg, stepDeg) {
  let [angleDeg, db] = [fromDeg, NaN];
  for (let moves = 0; moves < 400 && stepDeg > 0.01; moves++) {
    const around = filled(3, (k) => angleDeg + [0, stepDeg, -stepDeg][k]);
    const [found] = levels(around);
    db = Math.max(...found);
    if (db > found[0] + 1e-9) angleDeg = around[found.indexOf(db)];
    else stepDeg /= 3;
  }
  return { angleDeg, db };
}

/** @type {(point: Point, from: Point, to: Point) => Point} its image in the line through those */
function mirrored({ x, y }, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const aside = (2 * ((x - from.x) * dy - (y - from.y) * dx)) / (dx * dx + dy * dy);
  return { x: x - aside * dy, y: y + aside * dx };
}

/**
 * As it was painted, which is thinner where lobes are crowded.
 * @param {any} plot
 * @param {"solid" | "faint"} style
 */
function lineOf({ container, spec }, style) {
  const place = spec.curves.findIndex((/** @type {any} */ curve) => curve.style === style);
  const { data } = plotIn(container).figure;
  return data.find((/** @type {any} */ { uid }) => uid === `live${place}`)?.line ?? LINES[style];
}

/**
 * @param {any} plot a CutPlot that has been painted
 * @param {Record<string, any>} spec
 */
export function sketchCurves(plot, { cut, curves, samples, beamDeg, topDb, peakDb, level }) {
  const [{ axes, isPolar }, scale] = [plot, levelScale({ ...plot.spec, peakDb })];
  const [foot, top] = axes.levels.map((/** @type {number} */ level) => plot.pixels(0, level));
  const pxPerLevel = Math.hypot(top.x - foot.x, top.y - foot.y) / (axes.levels[1] - axes.levels[0]);
  /** @type {(at: number, db: number) => import("./sampling.js").Sample} */
  const sampleAt = (at, db) => {
    const { x, y } = plot.pixels(at, scale.of(db));
    return { at, x, y, height: pxPerLevel * (scale.of(db) - Math.max(axes.levels[0], scale.low)) };
  };
  const [fromDeg, toDeg] = isPolar
    ? [cut.start, cut.stop]
    : axes.span.map((/** @type {number} */ end) => shownDeg(cut, end));
  /** @type {import("./pad.js").Trace[]} */
  const traces = curves.map((/** @type {{style: "solid" | "faint", along: Levels}} */ curve) => {
    const samplesAt = (/** @type {Float64Array} */ angles) =>
      Array.from(curve.along(angles)[0], (db, k) => sampleAt(angles[k], db));
    const count = Math.max((samples * Math.abs(toDeg - fromDeg)) / 360, 60);
    const points = thinned(sampled(samplesAt, fromDeg, toDeg, count));
    if (isPolar && cut.mirrored) {
      const [origin, along] = [foot, plot.pixels(cut.start, axes.levels[1])];
      points.push(...points.toReversed().map((point) => mirrored(point, origin, along)));
    }
    const fillcolor = isPolar && curve.style === "solid" ? "--curve-fill" : null;
    return { points, line: lineOf(plot, curve.style), fillcolor };
  });
  if (Number.isFinite(beamDeg)) {
    const { angleDeg, db } = topOfLobe(curves[0].along, beamDeg, 360 / samples);
    const ownDeg = fold(angleDeg, cut);
    const anglesDeg = isPolar && cut.mirrored ? [ownDeg, 2 * cut.start - ownDeg] : [ownDeg];
    const marker = { symbol: "circle", size: MARKER_PX.main, color: "--main" };
    traces.push({ points: anglesDeg.map((at) => sampleAt(at, db)), marker });
  }
  const isWhole =
    axes.levels[0] <= scale.low && axes.levels[1] > scale.high && !topDb && !level && !axes.isHalf;
  padIn(plot.container).draw(
    axes.outline,
    traces,
    [],
    !(isWhole && Math.abs(toDeg - fromDeg) >= cut.span[1] - cut.span[0]),
  );
}
