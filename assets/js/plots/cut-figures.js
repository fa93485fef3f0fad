// A cut's levels against angle, as a polar or a flat Plotly figure.

import { config } from "../state/config.js";
import { brief, clamp, modulo, unpack } from "../state/numbers.js";
import { fold } from "../state/probe.js";
import { wrapDeg } from "../state/steering.js";
import { facts, state } from "../state/store.js";
import { Crowding, POLAR_MARGIN_EM, isHalf } from "./cut-crowding.js";
import { interfererTraces, maskTraces, sourceTraces } from "./cut-design.js";
import { ghostLine, levelScale } from "./look.js";

export const LINES = {
  solid: { color: "--curve", width: 2 },
  faint: { color: "--muted", width: 1.3, dash: "dash" },
};
// Until more detail is asked for, the labels and the tables stand in for the other markers.
const PLAIN_MARKS = { polar: ["main", "grating"], flat: ["main", "grating", "side", "null"] };
const MOST_RAYS = 30;

/** Where a pin's peak stands on a plot's level. */
export const pinPeakDb = ({ level = "peak", ghosts }, pin) => pin.peaksDb[ghosts][level];

export const shownDeg = (cut, angleDeg) => (cut.fromBroadside ? 90 - angleDeg : angleDeg);

/** What a polar plot calls a direction. Only a line's two halves share their names. */
function namedDeg(cut, angleDeg) {
  if (cut.fromAxis && cut.mirrored) return shownDeg(cut, fold(angleDeg, cut));
  if (cut.fromAxis) return wrapDeg(shownDeg(cut, angleDeg));
  return cut.upright ? wrapDeg(angleDeg) : modulo(angleDeg, 360);
}

/** Samples of a cut round the whole circle. */
function fullCircle({ start, mirrored }, angle, db) {
  if (!mirrored) return { angle, db };
  const count = angle.length;
  const whole = { angle: new Float32Array(2 * count), db: new Float32Array(2 * count) };
  whole.angle.set(angle);
  whole.db.set(db);
  for (let k = 0; k < count; k++) {
    whole.angle[2 * count - 1 - k] = 2 * start + 360 - angle[k];
    whole.db[2 * count - 1 - k] = db[k];
  }
  return whole;
}

/** A pin may come from a cut whose angles start elsewhere. */
function within(cut, { angle, db }) {
  const points = [-360, 0, 360]
    .flatMap((turn) => Array.from(angle, (at, k) => [at + turn, db[k]]))
    .filter(([at]) => at >= cut.start && at <= cut.stop);
  return {
    angle: Float32Array.from(points, ([at]) => at),
    db: Float32Array.from(points, ([, level]) => level),
  };
}

/** With a point wherever the curve meets the floor, or it would cut that corner. */
function toTheFloor({ angle, db }, floorDb) {
  const field = (level) => 10 ** (level / 20);
  const [angles, levels] = [[], []];
  db.forEach((level, k) => {
    if ((level - floorDb) * (db[k - 1] - floorDb) < 0) {
      const share = (field(floorDb) - field(level)) / (field(db[k - 1]) - field(level));
      angles.push(angle[k] + share * (angle[k - 1] - angle[k]));
      levels.push(floorDb);
    }
    angles.push(angle[k]);
    levels.push(level);
  });
  return { angle: Float32Array.from(angles), db: Float32Array.from(levels) };
}

/** At a polar plot's centre all nulls are one point, so a dotted line runs into each gap. */
function nullRays(cut, { angle, db, name, ray: color }, { low, high }, k) {
  const whole = fullCircle(cut, unpack(angle), unpack(db)).angle;
  if (!whole.length || whole.length > MOST_RAYS) return [];
  const theta = [...whole].flatMap((at) => [at, at]);
  const r = theta.map((_, j) => (j % 2 ? high : low));
  const look = { mode: "lines", line: { color, width: 1, dash: "dot" }, hoverinfo: "skip" };
  const broken = (row) => row.flatMap((value, j) => (j % 2 ? [value, NaN] : value));
  return [
    {
      type: "scatterpolar",
      uid: `livemark${k}`,
      name,
      theta: broken(theta),
      r: broken(r),
      ...look,
    },
  ];
}

/** The band that many draws of the errors fill, and the floor that they are predicted to scatter. */
function bandTraces({ angle, low, high, floor }, placed) {
  const [foot, top, mean] = [low, high, floor].map((db) => placed({ angle, db }));
  const rows = Object.keys(top).filter((name) => ArrayBuffer.isView(top[name]));
  const around = rows.map((name) => [name, [...top[name], ...foot[name].toReversed()]]);
  return [
    {
      ...{ ...top, ...Object.fromEntries(around), uid: "liveband", name: "90 % of draws" },
      ...{
        mode: "lines",
        line: { width: 0, color: "--band" },
        fill: "toself",
        fillcolor: "--band",
      },
    },
    {
      ...{ ...mean, uid: "livefloor", name: "Predicted floor", mode: "lines" },
      line: { width: 1.5, color: "--sum", dash: "dot" },
    },
  ];
}

function traces(spec, pins, scale, room) {
  const { cut } = spec;
  const isPolar = spec.kind === "polar";
  const placed = (samples, hover = true) => {
    const levels = samples.db.map(scale.of);
    const level = `%{${isPolar ? "r" : "y"}:${scale.format}}${scale.suffix}`;
    const place = isPolar
      ? { type: "scatterpolar", theta: samples.angle, r: levels }
      : { x: samples.angle.map((at) => shownDeg(cut, at)), y: levels };
    if (!hover) return { ...place, hoverinfo: "skip" };
    const customdata = samples.angle.map((at) => (isPolar ? namedDeg : shownDeg)(cut, at));
    return { ...place, customdata, hovertemplate: `%{customdata:.2f}°, ${level}<extra></extra>` };
  };
  const read = ({ angle, db }) => {
    const samples = { angle: unpack(angle), db: unpack(db) };
    if (isPolar) return fullCircle(cut, samples.angle, samples.db);
    return scale.floorDb == null ? samples : toTheFloor(samples, scale.floorDb);
  };
  const crowding = new Crowding(spec, scale, room);
  const solidLine = { width: crowding.lineWidth(LINES.solid.width) };
  const ghosts = (spec.ghosts ? pins : []).map((pin) => {
    const aboveDb = pinPeakDb(spec, pin) - (spec.peakDb ?? 0);
    const levelsDb = pin[spec.ghosts].map((db) => db + aboveDb);
    const whole = fullCircle(pin.cut, pin.angle, levelsDb);
    const line = { ...ghostLine(pin.slot), width: Math.min(solidLine.width, 1.5) };
    const place = placed(isPolar ? whole : within(cut, whole), false);
    const opacity = pin.slot === "before" ? 0.6 : 1;
    return { ...place, uid: `pin${pin.slot}`, mode: "lines", line, opacity };
  });
  const curves = spec.curves.map((curve, k) => ({
    ...placed(read(curve), curve.style === "solid"),
    // The stylesheet hides "live" traces while a sketch stands in for them.
    uid: `live${k}`,
    name: curve.name,
    mode: "lines",
    line: { ...LINES[curve.style], ...(curve.style === "solid" && solidLine), simplify: false },
    ...(isPolar &&
      curve.style === "solid" && { fill: "toself", fillcolor: "--curve-fill", hoveron: "points" }),
  }));
  const marks = spec.marks.flatMap((mark, k) => {
    if (mark.ray) return nullRays(cut, mark, scale, k);
    if (!facts.detail && !mark.ring && !PLAIN_MARKS[spec.kind].includes(mark.mark)) return [];
    const { angle, db, size } = crowding.markers(mark);
    if (!angle.length) return [];
    const trace = placed(isPolar ? fullCircle(cut, angle, db) : { angle, db });
    if (mark.mark === "null") trace.hovertemplate = "%{customdata:.2f}°, null<extra></extra>";
    const symbol = mark.ring ?? config.symbols[mark.mark];
    const marker = { symbol, size, color: `--${mark.mark}` };
    return [
      {
        ...trace,
        uid: `livemark${k}`,
        name: mark.name,
        mode: "markers",
        marker,
        cliponaxis: false,
      },
    ];
  });
  const measured = (spec.measured ? [spec.measured] : []).map(({ name, angle, db }) => {
    const samples = { angle: unpack(angle), db: unpack(db) };
    const size = clamp(40 / Math.sqrt(samples.angle.length), 2.5, 6);
    const marker = { color: "--measured", symbol: "circle", size };
    const place = placed(isPolar ? samples : within(cut, samples));
    return { ...place, uid: "measured", name, mode: "markers", marker };
  });
  const band = spec.band ? bandTraces(spec.band, (row) => placed(read(row), false)) : [];
  return [...band, ...ghosts, ...curves, ...measured, ...marks];
}

const withHeadroom = ({ low, high }, part) => [low, high + part * (high - low)];

function polarLayout(spec, scale, { em, zoom, widthPx, heightPx }) {
  const { cut } = spec;
  const first = isHalf(spec) && cut.upright ? -90 : 0;
  const tickvals = Array.from({ length: 12 }, (_, k) => first + 30 * k);
  const ticktext = tickvals.map((at) => `${brief(namedDeg(cut, at))}°`);
  if (cut.axisDeg != null && cut.axisDeg % 30 === 0) {
    ticktext[modulo(cut.axisDeg - first, 360) / 30] += cut.upright ? " axis" : "<br>axis";
  }
  const lines = { gridcolor: "--grid", showline: false, ticks: "", layer: "below traces" };
  const angularaxis = {
    ...lines,
    tickvals,
    ticktext,
    // The ticks keep the labels clear of the beam's handle.
    ...{ ticks: "outside", ticklen: 0.45 * em, tickcolor: "--grid" },
    rotation: zoom?.[2] ?? (cut.upright ? 90 : 0),
    direction: cut.upright ? "clockwise" : "counterclockwise",
  };
  const highest = Math.floor(scale.high / scale.step + 1e-9);
  const levels = Array.from({ length: 12 }, (_, k) => (highest - k) * scale.step).filter(
    (level) => level > scale.low,
  );
  // The outermost ring is the peak, and a label there would run into the angles.
  // A small plot has room for the middle one alone.
  const [side, end] = [POLAR_MARGIN_EM.side * em, POLAR_MARGIN_EM.end * em];
  const isSmall = Math.min(widthPx - 2 * side, heightPx - 2 * end) < 12 * em;
  const ringLabel = (level, k) => {
    if (isSmall) return k === levels.length >> 1 ? brief(level) + scale.suffix : "";
    return level === scale.high ? "" : brief(level) + (k > 1 ? "" : scale.suffix);
  };
  const radialaxis = {
    ...lines,
    range: zoom?.slice(0, 2) ?? withHeadroom(scale, 0.05),
    tickvals: levels,
    ticktext: levels.map(ringLabel),
    tickfont: { size: em - 2, color: "--muted" },
    layer: "above traces",
    angle: 75,
    tickangle: 75,
  };
  // The array stands under a half circle.
  const [sector, foot] = isHalf(spec) ? [[0, 180], 4.5 * em] : [[0, 360], end];
  return {
    polar: { bgcolor: "--panel", sector, angularaxis, radialaxis },
    margin: { l: side, r: side, t: end, b: foot },
  };
}

const TICK_STEPS_DEG = [0.001, 0.01, 0.1, 1].flatMap((unit) => [unit, 2 * unit, 5 * unit]);

function flatLayout({ cut }, scale, { em, widthPx, zoom }) {
  const range = zoom?.slice(0, 2) ?? cut.span.map((at) => shownDeg(cut, at)).sort((a, b) => a - b);
  const steps = [...(zoom ? [...TICK_STEPS_DEG, 10] : []), 30, 45, 90, 180];
  const fits = (step) =>
    ((range[1] - range[0]) / step) * (step < 1 ? 5 : 3.2) * em < widthPx - 5 * em;
  const from = cut.fromBroadside ? "Angle from broadside" : `Angle ${cut.symbol}`;
  const xaxis = {
    range,
    title: { text: from + (cut.fromAxis && !cut.fromBroadside ? " from the axis" : "") },
    tick0: 0,
    dtick: steps.find(fits) ?? 360,
    ticksuffix: "°",
    tickangle: 0,
  };
  const yaxis = {
    range: zoom?.slice(2) ?? withHeadroom(scale, 0.04),
    title: { text: scale.title },
  };
  return { xaxis, yaxis };
}

function axisTrace({ cut }, { low, high }) {
  return {
    type: "scatterpolar",
    uid: "axis",
    name: "Array axis",
    theta: [cut.axisDeg, cut.axisDeg, cut.axisDeg + 180],
    r: [high, low, high],
    mode: "lines",
    line: { color: "--muted", width: 1, dash: "dashdot" },
    hoverinfo: "skip",
  };
}

/** Words under the centre of an empty polar plot. As a "live" trace, a sketch hides them. */
function remarkTrace({ remark }, { low }) {
  return {
    ...{ type: "scatterpolar", uid: "liveremark", name: "Remark", theta: [0], r: [low] },
    ...{ mode: "text", text: [`<br>${remark}`], textposition: "bottom center" },
    ...{ cliponaxis: false, hoverinfo: "skip" },
  };
}

/** The side into which nothing radiates: behind a patch, or under the ground. */
function darkTrace({ kind, cut }, { low, high }) {
  const look = { uid: "dark", name: "No radiation", mode: "lines", hoverinfo: "skip" };
  const shade = { line: { width: 0, color: "--dark" }, fill: "toself", fillcolor: "--dark" };
  if (kind === "polar") {
    const theta = Array.from({ length: 61 }, (_, k) => cut.darkDeg - 90 + 3 * k);
    const r = theta.map(() => withHeadroom({ low, high }, 0.05)[1]);
    return [{ type: "scatterpolar", theta, r, ...look, ...shade }];
  }
  return [-360, 0, 360].flatMap((turn) => {
    const [from, to] = [-90, 90].map((side) => clamp(cut.darkDeg + turn + side, ...cut.span));
    const x = [from, from, to, to].map((at) => shownDeg(cut, at));
    return to - from > 1e-3
      ? [{ x, y: [low, high, high, low], ...look, ...shade, uid: `dark${turn}` }]
      : [];
  });
}

/** A pin keeps its own cut, which need not be the plane that the title names. */
function strayPins({ cut, ghosts }, pins, em) {
  const stray = ghosts ? pins.filter((pin) => pin.cut.plane !== cut.plane) : [];
  return stray.map(({ slot, letter, cut: { plane } }, row) => ({
    ...{ text: `${letter}: ${plane}`, font: { color: ghostLine(slot).color, size: em - 1 } },
    ...{ xref: "paper", yref: "paper", x: 1, y: 1, xanchor: "right", yanchor: "top" },
    ...{ showarrow: false, bgcolor: "--panel", yshift: -1.3 * em * row },
  }));
}

/** A zoom lasts for as long as this stays the same. */
export function axesKey({ cut: { span, upright, fromBroadside }, level }) {
  return [
    state.scale,
    state.scale === "db" && state.floor,
    level,
    span,
    upright,
    fromBroadside,
  ].join();
}

/** `room` is described in cut-crowding.js. */
export function cutFigure(spec, pins, room) {
  const { em } = room;
  const scale = levelScale(spec);
  const isPolar = spec.kind === "polar";
  const data = traces(spec, pins, scale, room);
  if (isPolar && spec.cut.axisDeg != null) data.unshift(axisTrace(spec, scale));
  data.unshift(...maskTraces(spec, scale), ...interfererTraces(spec, scale));
  if (spec.remark) data.push(remarkTrace(spec, scale));
  if (room.forFile) data.push(...sourceTraces(spec, scale));
  if (spec.cut.darkDeg != null && !isHalf(spec)) data.unshift(...darkTrace(spec, scale));
  const layout = (isPolar ? polarLayout : flatLayout)(spec, scale, room);
  const annotations = strayPins(spec, pins, em);
  if (isPolar)
    for (const note of annotations)
      [note.xshift, note.yshift] = [layout.margin.r, note.yshift + layout.margin.t];
  return { data, scale, layout: { ...layout, annotations, hovermode: "closest" } };
}
