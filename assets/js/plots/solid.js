// Paints the 3D pattern, or a θ–φ heat map where the browser has no WebGL.

import { onAction } from "../lib/actions.js";
import { byId, make, setAttributes, setText } from "../lib/dom.js";
import { RADIAN, clamp, unpack } from "../state/numbers.js";
import { heatTrace } from "./figures.js";
import { LEVEL_COLOURS, levelScale } from "./look.js";
import { drawFigure, plotIn } from "./plotly.js";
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

/** "none", "software" or "hardware". */
function probeGraphics() {
  const gl = make("canvas").getContext("webgl");
  if (!gl) return "none";
  const names = gl.getExtension("WEBGL_debug_renderer_info");
  const renderer = gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return /swiftshader|llvmpipe|software|basic render/i.test(renderer) ? "software" : "hardware";
}

function meshTrace({ rows, columns, x, y, z, db }) {
  const { of, low, high, step, suffix } = levelScale();
  const radius = db.map((level) => (of(level) - low) / (high - low));
  const [i, j, k] = Array.from(
    { length: 3 },
    () => new Uint32Array(2 * (rows - 1) * (columns - 1)),
  );
  for (let row = 0, face = 0; row < rows - 1; row++) {
    for (let corner = row * columns; corner < (row + 1) * columns - 1; corner++, face += 2) {
      [i[face], j[face], k[face]] = [corner, corner + columns, corner + 1];
      [i[face + 1], j[face + 1], k[face + 1]] = [
        corner + 1,
        corner + columns,
        corner + columns + 1,
      ];
    }
  }
  const scaled = (unit) => unit.map((part, at) => part * radius[at]);
  return {
    type: "mesh3d",
    ...{ x: scaled(x), y: scaled(y), z: scaled(z), i, j, k },
    ...{ intensity: db.map(of), cmin: low, cmax: high, colorscale: LEVEL_COLOURS },
    colorbar: { ...COLOUR_BAR, tick0: high, dtick: step, ticksuffix: suffix },
    lighting: {
      ambient: 0.72,
      diffuse: 0.45,
      specular: 0.08,
      vertexnormalsepsilon: 1e-18,
      facenormalsepsilon: 0,
    },
    hoverinfo: "skip",
  };
}

function rods(ends, color, width) {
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

function solidFigure(sphere, { axis, probe }, { clientWidth, clientHeight }) {
  const far = (unit, way = 1) => unit.map((part) => way * REACH * part);
  const units = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
  const data = [
    meshTrace(sphere),
    rods(
      Object.values(units).map((unit) => [[0, 0, 0], far(unit)]),
      "--muted",
      1.5,
    ),
  ];
  const names = Object.entries(units);
  if (axis) {
    data.push(rods([[far(axis, -1), far(axis)]], "--text", 5));
    const same = names.find(([, unit]) => unit.every((part, k) => part === axis[k]));
    if (same) same[0] += ", array axis";
    else names.push(["array axis", axis]);
  }
  if (probe) data.push(rods([[[0, 0, 0], far(probe)]], "--probe", 5));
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
    camera: HOME,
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

/** A line's `spec` brings its curve along, exact or previewed. */
export async function paintSolid(container, spec, { coarse }) {
  if (!graphics) prepare(container);
  const flat = graphics === "none";
  const curves =
    spec.preview ??
    (spec.curve && { angle: unpack(spec.curve.angle), array: unpack(spec.curve.db) });
  const sphere = curves ? (flat ? unrolled : revolved)(spec, curves, coarse) : sampled(spec);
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
  // Software pays by the pixel.
  if (graphics === "software") plotIn(container).scene.setPixelRatio(coarse ? 0.55 : 1);
}

onAction("rotate", (_, button) => {
  const turning = byId("pattern-3d").classList.toggle("turning");
  setAttributes(button, { "aria-pressed": turning });
});
