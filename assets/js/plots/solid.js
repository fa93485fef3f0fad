// Paints the 3D pattern, or a θ–φ heat map where the browser has no WebGL.

import { onAction } from "../lib/actions.js";
import { byId, make, setAttributes, setText } from "../lib/dom.js";
import { RADIAN, brief, clamp, rounded, unpack } from "../state/numbers.js";
import { state, update, watch } from "../state/store.js";
import { heatTrace } from "./figures.js";
import { SURFACE_COLOURS, channels, colour, levelScale, weight } from "./look.js";
import { padIn } from "./pad.js";
import { drawFigure, forgetDrawing, outdate, plotIn } from "./plotly.js";
import { cartesian } from "./projections.js";
import { LIGHTING, SolidPad, faces } from "./solid-pad.js";
import { revolved, sampled, unrolled } from "./spheres.js";

// The usual direction of the eye, and what the camera takes in: all directions, the upper half, or
// the front of a patch. That does not follow the pattern, so that the picture holds still.
const EYE = { azimuthDeg: 35, levelDeg: -68, heightDeg: 22 };
const FRAMINGS = {
  sphere: { distance: 1.17, lift: 0, aspect: 1.2, reach: 1.15 },
  half: { distance: 1.05, lift: 0.12, aspect: 1.3, reach: 1.1 },
  front: { distance: 0.86, lift: 0.18, aspect: 1.25, reach: 0.66 },
};
// Upright at the left edge.
const COLOUR_BAR = {
  ...{ xanchor: "left", xpad: 0, y: 1, yanchor: "top", lenmode: "pixels" },
  ...{ thickness: 8, outlinewidth: 0, showticksuffix: "last" },
};
// With its labels.
const COLOUR_BAR_PX = 46;
const REACH = 1.15;
// The array is not drawn to scale. It takes this share of the axes, to show beyond the lobes.
const ARRAY_SHARE = 0.8;
const MOST_DOTS = 256;
const TURNS = { ArrowLeft: [10, 0], ArrowRight: [-10, 0], ArrowUp: [0, 10], ArrowDown: [0, -10] };

let graphics;
let pad;
// Reading a size forces a layout, so a sketch takes it from the last painting.
let room;
// The camera that was last asked for, as the link writes it.
let shownCamera = "";

/** "none", "software" or "hardware". */
function probeGraphics() {
  const gl = make("canvas").getContext("webgl");
  if (!gl) return "none";
  const names = gl.getExtension("WEBGL_debug_renderer_info");
  const renderer = gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return /swiftshader|llvmpipe|software|basic render/i.test(renderer) ? "software" : "hardware";
}

/** A vector of the array's, in the picture's own x, y and z. */
const turned = (frame, [x, y, z]) => frame.map((row) => row[0] * x + row[1] * y + row[2] * z);

/** The surface: each direction at a radius from 0 to 1 of the chosen scale. */
function meshOf({ x, y, z, db, ...grid }, spec) {
  const [{ of, low, high }, { frame }] = [levelScale(spec), spec];
  const radius = db.map((level) => (of(level) - low) / (high - low));
  const [right, back, up] = frame.map(([a, b, c]) =>
    radius.map((size, k) => size * (a * x[k] + b * y[k] + c * z[k])),
  );
  return { ...grid, x: right, y: back, z: up, radius };
}

/** Plotly fits the scene to its height, which in a tall panel would cut off the sides. */
function marginOf({ clientWidth, clientHeight }, { aspect }) {
  // In a wide panel, the scene leaves room for the colour bar by itself.
  const l = clamp(2 * COLOUR_BAR_PX - (clientWidth - aspect * clientHeight), 0, COLOUR_BAR_PX);
  const spare = Math.max(clientHeight - (clientWidth - l) / aspect, 0) / 2;
  return { l, r: 0, t: spare, b: spare };
}

function meshTrace(sphere, spec, { clientWidth, clientHeight }, margin) {
  const { of, low, high, step, suffix } = levelScale(spec);
  const [{ x, y, z }, { db, rows, columns }] = [meshOf(sphere, spec), sphere];
  const corners = faces(rows, columns);
  const [i, j, k] = [0, 1, 2].map((own) =>
    new Uint16Array(corners.length / 3).map((_, at) => corners[3 * at + own]),
  );
  const tickvals = Array.from(
    { length: Math.floor((high - low) / step) + 1 },
    (_, at) => high - at * step,
  );
  const ticktext = tickvals.map((level) => brief(level, 2) + (level === high ? suffix : ""));
  return {
    type: "mesh3d",
    ...{ x, y, z, i, j, k },
    ...{ intensity: db.map(of), cmin: low, cmax: high, colorscale: SURFACE_COLOURS },
    colorbar: {
      ...COLOUR_BAR,
      x: -margin.l / (clientWidth - margin.l),
      len: Math.min(130, 0.7 * clientHeight),
      tickvals,
      ticktext,
      ticklabeloverflow: "allow",
    },
    lighting: { ...LIGHTING, vertexnormalsepsilon: 1e-18, facenormalsepsilon: 0 },
    hoverinfo: "skip",
  };
}

const point = ([x, y, z]) => ({ x, y, z });

function cameraAt(centre, azimuthDeg, heightDeg, distance) {
  const [azimuth, height] = [azimuthDeg * RADIAN, heightDeg * RADIAN];
  const way = [Math.cos(azimuth), Math.sin(azimuth), Math.tan(height)];
  return [...way.map((part, k) => centre[k] + distance * Math.cos(height) * part), ...centre];
}

/** The eye and the point that it looks at. A level line runs to the right, as in the other plots. */
function homeOf({ along, lit }) {
  const isLevel = along && Math.abs(along[2]) < 0.5;
  const azimuthDeg = isLevel
    ? Math.atan2(along[1], along[0]) / RADIAN + EYE.levelDeg
    : EYE.azimuthDeg;
  return cameraAt([0, 0, FRAMINGS[lit].lift], azimuthDeg, EYE.heightDeg, FRAMINGS[lit].distance);
}

const UNITS = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
/** The end of a line through the picture. An upright one stops sooner, to stay in view. */
const far = (unit, lit, way = 1) =>
  unit.map((part, k) => way * part * (k === 2 ? 0.98 : FRAMINGS[lit].reach));

/** The lines through the picture, in groups of one style. */
function rodsOf({ frame, along, probe, lit }) {
  const ray = (unit) => [[0, 0, 0], far(turned(frame, unit), lit)];
  return [
    { ends: Object.values(UNITS).map(ray), color: "--muted", width: 1.5 },
    along && { ends: [[far(along, lit, -1), far(along, lit)]], color: "--muted", width: 1.5 },
    probe && {
      ends: [[[0, 0, 0], far(turned(frame, probe), "sphere")]],
      color: "--probe",
      width: 5,
    },
  ].filter(Boolean);
}

function dotsOf({ frame, along, placesWl, lit }) {
  const [x, y, z] = placesWl.map(unpack);
  const places = Array.from(x, (_, k) => turned(frame, [x[k], y[k], z[k]]));
  const reachWl = Math.max(...places.map((at) => Math.hypot(...at)));
  const scale = (ARRAY_SHARE * FRAMINGS[lit].reach) / (reachWl + 0.15);
  const sizePx = clamp(90 / (along ? places.length : 2 * Math.sqrt(places.length)), 3, 9);
  const stride = Math.ceil(places.length / MOST_DOTS);
  const kept = places.filter((_, k) => k % stride === 0);
  return { places: kept.map((at) => at.map((part) => part * scale)), sizePx };
}

function dotTrace({ places, sizePx }) {
  const [x, y, z] = [0, 1, 2].map((k) => places.map((at) => at[k]));
  const marker = { color: "--sum", size: sizePx / 2 + 0.5 };
  return { type: "scatter3d", mode: "markers", x, y, z, marker, hoverinfo: "skip" };
}

function rodTrace({ ends, color, width }) {
  const part = (k) => ends.flatMap(([from, to]) => [from[k], to[k], null]);
  const line = { color, width };
  return {
    type: "scatter3d",
    mode: "lines",
    x: part(0),
    y: part(1),
    z: part(2),
    line,
    hoverinfo: "skip",
  };
}

const cameraOf = (scene) =>
  ["eye", "center"].flatMap((part) => Object.values(scene.getCamera()[part]));

/** The user's camera lasts through a redraw, even in the middle of a turn. */
function keptCamera(container, spec) {
  const [scene, wanted] = [plotIn(container)?.scene, state.camera ?? homeOf(spec).join()];
  const numbers = scene && wanted === shownCamera ? cameraOf(scene) : wanted.split(",").map(Number);
  shownCamera = wanted;
  const [x, y, z] = [0, 1, 2].map((k) => numbers[k] - numbers[k + 3]);
  if (Math.hypot(x, y) > 1e-3) return numbers;
  // From exactly above or below, no way is up.
  return Math.abs(z) > 0.1 ? numbers.with(0, numbers[3] + 0.002) : homeOf(spec);
}

/** Puts the camera in the link, if the user has moved it. */
function noteCamera(container) {
  const { scene, reset } = plotIn(container);
  const [now, was] = [scene && cameraOf(scene), shownCamera.split(",")];
  if (!now?.some((part, k) => Math.abs(part - was[k]) > 0.005)) return;
  shownCamera = now.map((part) => rounded(part, 3)).join();
  reset.hidden = false;
  update({ camera: shownCamera });
}

function solidFigure(sphere, spec, container) {
  const { frame, lit } = spec;
  const margin = marginOf(container, FRAMINGS[lit]);
  const data = [
    meshTrace(sphere, spec, container, margin),
    ...rodsOf(spec).map(rodTrace),
    dotTrace(dotsOf(spec)),
  ];
  const [numbers, home] = [keptCamera(container, spec), homeOf(spec)];
  const [eye, center] = [point(numbers), point(numbers.slice(3))];
  const annotations = Object.entries(UNITS)
    .map(([text, unit]) => [text, far(turned(frame, unit), lit)])
    // An axis that points away would have its name on the surface in front of it.
    .filter(([, at]) => at[0] * home[0] + at[1] * home[1] > -0.7)
    .map(([text, at]) => ({
      ...point(at),
      text,
      showarrow: false,
      // A level axis may end at the picture's edge.
      xanchor: at[2] > 0.5 ? "left" : "center",
      yanchor: lit === "front" && at[2] < 0.5 ? "bottom" : "top",
    }));
  const hidden = { range: [-REACH, REACH], visible: false };
  const axes = { xaxis: hidden, yaxis: hidden, zaxis: hidden, aspectmode: "cube" };
  const scene = {
    ...axes,
    camera: { eye, center, up: point(UNITS.z) },
    annotations,
    hovermode: false,
  };
  const set = (layout) => (layout ? noteCamera(container) : update({ camera: null }));
  return {
    data,
    layout: { scene, margin },
    scale: levelScale(spec),
    view: { isChanged: state.camera != null, set },
  };
}

function heatFigure({ theta, phi, db }, spec) {
  const degrees = (text, dtick) => ({
    title: { text },
    dtick,
    ticksuffix: "°",
    fixedrange: true,
    tickangle: 0,
  });
  return {
    data: [heatTrace(phi, theta, db, levelScale(spec))],
    layout: {
      xaxis: { ...degrees("φ", 90), range: [0, 360] },
      yaxis: { ...degrees("θ", 45), range: [180, 0] },
    },
  };
}

function turnByKey(event) {
  const plot = plotIn(event.currentTarget);
  if (!TURNS[event.key] || !plot.scene) return;
  event.preventDefault();
  const [round, up] = TURNS[event.key];
  const numbers = cameraOf(plot.scene);
  const [x, y, z] = [0, 1, 2].map((k) => numbers[k] - numbers[k + 3]);
  const heightDeg = clamp(Math.atan2(z, Math.hypot(x, y)) / RADIAN + up, -85, 85);
  const azimuthDeg = Math.atan2(y, x) / RADIAN + round;
  const turnedTo = cameraAt(numbers.slice(3), azimuthDeg, heightDeg, Math.hypot(x, y, z));
  update({ camera: turnedTo.map((part) => rounded(part, 3)).join() });
}

function prepare(container) {
  graphics = probeGraphics();
  container.dataset.graphics = graphics;
  if (graphics === "none") return;
  container.tabIndex = 0;
  container.addEventListener("keydown", turnByKey);
  // Plotly tells of no turn by touch. Its camera lags a little behind the finger.
  container.addEventListener("touchend", () => setTimeout(noteCamera, 150, container));
  watch(["camera"], () => state.camera !== shownCamera && outdate(container));
  const afterLoss = ({ target }) => {
    if (target !== plotIn(container).scene?.canvas) return;
    forgetDrawing(container);
    outdate(container);
  };
  container.addEventListener("webglcontextlost", afterLoss, { capture: true });
}

/** A line's `spec` brings its curve along. */
function sphereOf(spec, coarse) {
  if (!spec.curve) return sampled(spec);
  const [angle, array] = [spec.curve.angle, spec.curve.db].map(unpack);
  // The cut of one-sided elements runs a whole turn.
  const half = [angle.findIndex((at) => at >= 0), angle.findLastIndex((at) => at <= 180) + 1];
  const curve = { angle: angle.subarray(...half), array: array.subarray(...half) };
  return (graphics === "none" ? unrolled : revolved)(spec, curve, coarse);
}

export async function paintSolid(container, spec, { coarse }) {
  if (!graphics) prepare(container);
  const [flat, sphere] = [graphics === "none", sphereOf(spec, coarse)];
  const notes = [
    flat && "This browser has no WebGL, so the pattern is shown as a map of θ and φ.",
    spec.coarse && "The narrowest lobes are too fine to draw here.",
  ];
  setText(byId(`${container.id}-note`), notes.filter(Boolean).join(" "));
  const config = { plotGlPixelRatio: graphics === "software" ? 1 : 2 };
  // Software pays by the pixel.
  if (graphics === "software") plotIn(container)?.scene?.setPixelRatio(coarse ? 0.55 : 1);
  await drawFigure(
    container,
    flat ? heatFigure(sphere, spec) : solidFigure(sphere, spec, container),
    config,
  );
  if (flat) return;
  const { scene } = plotIn(container);
  room = {
    sizePx: [scene.canvas.clientWidth, scene.canvas.clientHeight],
    heavy: weight(container),
  };
}

export function sketchSolid(container, spec) {
  const { graph, scene } = plotIn(container);
  const sphere = sphereOf(spec, graphics === "none");
  if (!scene)
    return padIn(container).drawMap(
      cartesian(graph),
      sphere.phi,
      sphere.theta,
      sphere.db,
      levelScale(spec),
    );
  if (pad?.isLost) pad.canvas.remove();
  if (!pad?.canvas.isConnected) {
    pad = new SolidPad(graphics === "hardware");
    scene.canvas.after(pad.canvas);
  }
  const rods = rodsOf(spec).flatMap(({ ends, color, width }) => {
    const style = {
      rgb: channels(colour(color)),
      widthPx: Math.max((room.heavy * width) / 2, 1.2),
    };
    return ends.map(([from, to]) => ({ from, to, ...style }));
  });
  const pixelRatio = graphics === "hardware" ? 2 : Math.min(360 / Math.max(...room.sizePx), 1);
  const dots = { ...dotsOf(spec), rgb: channels(colour("--sum")) };
  pad.draw(meshOf(sphere, spec), rods, dots, scene.lens(), room.sizePx, pixelRatio);
}

onAction("rotate", (_, button) => {
  const turning = byId("pattern-3d").classList.toggle("turning");
  setAttributes(button, { "aria-pressed": turning });
});
