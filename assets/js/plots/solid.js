// Paints the 3D pattern, or a θ–φ heat map where the browser has no WebGL.

import { onAction } from "../lib/actions.js";
import { byId, make, setAttributes, setText } from "../lib/dom.js";
import { RADIAN, clamp, unpack } from "../state/numbers.js";
import { heatTrace } from "./figures.js";
import { LEVEL_COLOURS, channels, colour, levelScale, weight } from "./look.js";
import { padIn } from "./pad.js";
import { drawFigure, plotIn } from "./plotly.js";
import { cartesian } from "./projections.js";
import { LIGHTING, SolidPad, faces } from "./solid-pad.js";
import { revolved, sampled, unrolled } from "./spheres.js";

const HOME = {
  eye: { x: 1.07, y: 0.75, z: 0.52 },
  up: { x: 0, y: 0, z: 1 },
  center: { x: 0, y: 0, z: 0.02 },
};
// Upright at the left edge, which the pattern and the names of its axes leave free.
const COLOUR_BAR = {
  ...{ x: 0, xanchor: "left", xpad: 0, y: 1, yanchor: "top", len: 0.5 },
  ...{ thickness: 7, outlinewidth: 0, showticksuffix: "last" },
};
const REACH = 1.22;
const TURNS = { ArrowLeft: [10, 0], ArrowRight: [-10, 0], ArrowUp: [0, 10], ArrowDown: [0, -10] };

let graphics;
let pad;
// Reading a size forces a layout, so a sketch takes it from the last painting.
let room;

/** "none", "software" or "hardware". */
function probeGraphics() {
  const gl = make("canvas").getContext("webgl");
  if (!gl) return "none";
  const names = gl.getExtension("WEBGL_debug_renderer_info");
  const renderer = gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return /swiftshader|llvmpipe|software|basic render/i.test(renderer) ? "software" : "hardware";
}

/** The surface: each direction at a radius from 0 to 1 of the chosen scale. */
function meshOf({ x, y, z, db, ...grid }) {
  const { of, low, high } = levelScale();
  const radius = db.map((level) => (of(level) - low) / (high - low));
  const scaled = (unit) => unit.map((part, at) => part * radius[at]);
  return { ...grid, x: scaled(x), y: scaled(y), z: scaled(z), radius };
}

function meshTrace(sphere) {
  const { of, low, high, step, suffix } = levelScale();
  const [{ x, y, z }, { db, rows, columns }] = [meshOf(sphere), sphere];
  const corners = faces(rows, columns);
  const [i, j, k] = [0, 1, 2].map((own) => corners.filter((_, at) => at % 3 === own));
  return {
    type: "mesh3d",
    ...{ x, y, z, i, j, k },
    ...{ intensity: db.map(of), cmin: low, cmax: high, colorscale: LEVEL_COLOURS },
    colorbar: { ...COLOUR_BAR, tick0: high, dtick: step, ticksuffix: suffix },
    lighting: { ...LIGHTING, vertexnormalsepsilon: 1e-18, facenormalsepsilon: 0 },
    hoverinfo: "skip",
  };
}

/** A level line runs to the right, as it does in the plots beside this one. */
function homeOf(along) {
  if (!along || Math.abs(along[2]) > 0.5) return HOME;
  const azimuth = Math.atan2(along[1], along[0]) - 68 * RADIAN;
  const level = Math.hypot(HOME.eye.x, HOME.eye.y);
  return {
    ...HOME,
    eye: { ...HOME.eye, x: level * Math.cos(azimuth), y: level * Math.sin(azimuth) },
  };
}

const UNITS = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
const far = (unit, way = 1) => unit.map((part) => way * REACH * part);

/** The lines through the picture, in groups of one style. */
function rodsOf({ axis, probe }) {
  const ray = (unit) => [[0, 0, 0], far(unit)];
  return [
    { ends: Object.values(UNITS).map(ray), color: "--muted", width: 1.5 },
    axis && { ends: [[far(axis, -1), far(axis)]], color: "--text", width: 5 },
    probe && { ends: [ray(probe)], color: "--probe", width: 5 },
  ].filter(Boolean);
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

function solidFigure(sphere, { axis, along, probe }, { clientWidth, clientHeight }) {
  const data = [meshTrace(sphere), ...rodsOf({ axis, probe }).map(rodTrace)];
  const camera = homeOf(along);
  // An axis that points away would have its name on the surface in front of it.
  const names = Object.entries(UNITS).filter(([name]) => camera.eye[name] > -1);
  if (axis) {
    const same = names.find(([, unit]) => unit.every((part, k) => part === axis[k]));
    // At the right-hand edge there is room for one word.
    const [comma, name] = camera === HOME ? [", ", "array axis"] : [",<br>", "axis"];
    if (same) same[0] += comma + name;
    else names.push([name, axis]);
  }
  const annotations = names.map(([text, unit]) => {
    const [x, y, z] = far(unit);
    return { x, y, z, text, showarrow: false, xanchor: "left", yanchor: "top", xshift: 3 };
  });
  const hidden = { range: [-REACH, REACH], visible: false };
  const scene = {
    xaxis: hidden,
    yaxis: hidden,
    zaxis: hidden,
    aspectmode: "cube",
    camera,
    annotations,
  };
  // Plotly fits the scene to its height, which in a tall panel would cut off the sides.
  const spare = Math.max(clientHeight - 1.05 * clientWidth, 0) / 2;
  return {
    data,
    layout: { scene: { ...scene, hovermode: false }, margin: { l: 0, r: 0, t: spare, b: spare } },
  };
}

function heatFigure({ theta, phi, db }) {
  const degrees = (text, dtick) => ({
    title: { text },
    dtick,
    ticksuffix: "°",
    fixedrange: true,
    tickangle: 0,
  });
  return {
    data: [heatTrace(phi, theta, db)],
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
  const { x, y, z } = plot.scene.getCamera().eye;
  const distance = Math.hypot(x, y, z);
  const azimuth = Math.atan2(y, x) + round * RADIAN;
  const height = clamp(Math.asin(z / distance) + up * RADIAN, -1.5, 1.5);
  const level = distance * Math.cos(height);
  const eye = {
    x: level * Math.cos(azimuth),
    y: level * Math.sin(azimuth),
    z: distance * Math.sin(height),
  };
  Plotly.relayout(plot.graph, { "scene.camera": { ...HOME, eye } });
}

function prepare(container) {
  graphics = probeGraphics();
  container.dataset.graphics = graphics;
  if (graphics === "none") return;
  container.tabIndex = 0;
  container.addEventListener("keydown", turnByKey);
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
    spec.coarse && "The finest lobes are narrower than this mesh.",
  ];
  setText(byId(`${container.id}-note`), notes.filter(Boolean).join(" "));
  const config = { plotGlPixelRatio: graphics === "software" ? 1 : 2 };
  await drawFigure(
    container,
    flat ? heatFigure(sphere) : solidFigure(sphere, spec, container),
    config,
  );
  if (flat) return;
  const { scene } = plotIn(container);
  // Software pays by the pixel.
  if (graphics === "software") scene.setPixelRatio(coarse ? 0.55 : 1);
  // Or the older surface would show for a frame as the sketch goes.
  if (container.classList.contains("sketched")) scene.render();
  room = {
    sizePx: [scene.canvas.clientWidth, scene.canvas.clientHeight],
    heavy: weight(container),
  };
}

export function sketchSolid(container, spec) {
  const { graph, scene } = plotIn(container);
  const sphere = sphereOf(spec, graphics === "none");
  if (!scene)
    return padIn(container).drawMap(cartesian(graph), sphere.phi, sphere.theta, sphere.db);
  if (pad?.isLost) pad.canvas.remove();
  if (!pad?.canvas.isConnected) {
    pad = new SolidPad(graphics === "hardware");
    scene.canvas.after(pad.canvas);
  }
  const rods = rodsOf(spec).flatMap(({ ends, color, width }) => {
    const style = { rgb: channels(colour(color)), widthPx: Math.max((room.heavy * width) / 2, 1) };
    return ends.map(([from, to]) => ({ from, to, ...style }));
  });
  const pixelRatio = graphics === "hardware" ? 2 : Math.min(360 / Math.max(...room.sizePx), 1);
  pad.draw(meshOf(sphere), rods, scene.lens(), room.sizePx, pixelRatio);
}

onAction("rotate", (_, button) => {
  const turning = byId("pattern-3d").classList.toggle("turning");
  setAttributes(button, { "aria-pressed": turning });
});
