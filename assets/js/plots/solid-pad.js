// @ts-check
// Draws a sketch of the 3D surface in the place of Plotly's, which takes too long to rebuild.

import { make } from "../lib/dom.js";
import { SURFACE_COLOURS, channels } from "./look.js";

/** @typedef {{rows: number, columns: number} & Record<"x" | "y" | "z" | "radius", Float32Array>} Mesh */
/** @typedef {{from: number[], to: number[], rgb: number[], widthPx: number}} Rod */

/**
 * @typedef {object} Lens
 * @property {number[][]} matrices projection, view and model
 * @property {number[]} scale from the data to the model
 * @property {number[]} eye in the data's units
 */

export const LIGHTING = { ambient: 0.66, diffuse: 0.5, specular: 0 };

const VERTICES = `
  attribute vec3 place;
  attribute vec2 shade;
  uniform mat4 projection, view, model;
  uniform vec3 scale;
  varying vec2 levelAndLight;
  void main() {
    gl_Position = projection * view * model * vec4(scale * place, 1.0);
    levelAndLight = shade;
    gl_PointSize = shade.x;
  }`;
const [FIRST, ...LATER] = SURFACE_COLOURS.map(([, shade]) => `vec3(${channels(shade)})`);
const PIXELS = `
  precision mediump float;
  uniform vec4 plain;
  varying vec2 levelAndLight;
  void main() {
    float at = ${LATER.length}.0 * levelAndLight.x;
    vec3 rgb = ${FIRST};
    ${LATER.map((next, k) => `rgb = mix(rgb, ${next}, clamp(at - ${k}.0, 0.0, 1.0));`).join("")}
    gl_FragColor = vec4(mix(rgb * levelAndLight.y, plain.rgb, plain.a), 1.0);
  }`;

/** @type {(a: number[], b: number[]) => number[]} */
const cross = ([a, b, c], [u, v, w]) => [b * w - c * v, c * u - a * w, a * v - b * u];

/**
 * Two triangles to each cell of the grid.
 * @param {number} rows
 * @param {number} columns
 */
export function faces(rows, columns) {
  const corners = new Uint16Array(6 * (rows - 1) * (columns - 1));
  const cell = [0, columns, 1, 1, columns, columns + 1];
  for (let row = 0, at = 0; row < rows - 1; row++) {
    for (let first = row * columns; first < (row + 1) * columns - 1; first++)
      for (let k = 0; k < 6; k++) corners[at++] = first + cell[k];
  }
  return corners;
}

/**
 * Each corner's place, level and light.
 * @param {Mesh} mesh
 * @param {number[]} lamp a unit vector
 */
function corners({ rows, columns, x, y, z, radius }, lamp) {
  const data = new Float32Array(5 * rows * columns);
  for (let k = 0; k < rows * columns; k++) {
    const [up, down] = [k < columns ? k : k - columns, k + columns < x.length ? k + columns : k];
    // The last column is the first again.
    const left = k % columns ? k - 1 : k + columns - 2;
    const right = (k + 1) % columns ? k + 1 : k - columns + 2;
    const [a, b, c] = [x[down] - x[up], y[down] - y[up], z[down] - z[up]];
    const [u, v, w] = [x[right] - x[left], y[right] - y[left], z[right] - z[left]];
    const [p, q, r] = [b * w - c * v, c * u - a * w, a * v - b * u];
    const facing = (p * lamp[0] + q * lamp[1] + r * lamp[2]) / Math.sqrt(p * p + q * q + r * r);
    data[5 * k] = x[k];
    data[5 * k + 1] = y[k];
    data[5 * k + 2] = z[k];
    data[5 * k + 3] = radius[k];
    data[5 * k + 4] = Math.min(LIGHTING.ambient + LIGHTING.diffuse * Math.max(facing || 0, 0), 1);
  }
  return data;
}

/**
 * A strip that faces the eye.
 * @param {Rod} rod
 * @param {number[]} eye
 * @param {number} pixel the size of one at the centre, in the data's units
 */
function ribbon({ from, to, widthPx }, eye, pixel) {
  const side = cross(to, eye);
  const half = (widthPx * pixel) / 2 / Math.hypot(...side);
  const edge = (/** @type {number[]} */ end) =>
    [-1, 1].flatMap((way) => [...end.map((part, k) => part + way * half * side[k]), 0, 0]);
  return Float32Array.from([from, to].flatMap(edge));
}

export class SolidPad {
  canvas = /** @type {HTMLCanvasElement} */ (make("canvas", { class: "sketch solid" }));
  #gl;
  /** @type {Record<string, WebGLUniformLocation | null>} */
  #uniforms = {};
  #shape = "";

  /** @param {boolean} smooth whether it can afford to smooth its edges */
  constructor(smooth) {
    const gl = /** @type {WebGLRenderingContext} */ (
      this.canvas.getContext("webgl", { antialias: smooth })
    );
    const program = gl.createProgram();
    for (const [kind, source] of new Map([
      [gl.VERTEX_SHADER, VERTICES],
      [gl.FRAGMENT_SHADER, PIXELS],
    ])) {
      const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    ["place", "shade"].forEach((name, k) => gl.bindAttribLocation(program, k, name));
    gl.linkProgram(program);
    gl.useProgram(program);
    for (const name of ["projection", "view", "model", "scale", "plain"])
      this.#uniforms[name] = gl.getUniformLocation(program, name);
    for (const target of [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER])
      gl.bindBuffer(target, gl.createBuffer());
    [3, 2].forEach((size, k) => {
      gl.enableVertexAttribArray(k);
      gl.vertexAttribPointer(k, size, gl.FLOAT, false, 20, 12 * k);
    });
    gl.enable(gl.DEPTH_TEST);
    this.#gl = gl;
  }

  get isLost() {
    return this.#gl.isContextLost();
  }

  /**
   * @param {Mesh} mesh
   * @param {Rod[]} rods
   * @param {{places: number[][], sizePx: number, rgb: number[]}} dots the elements
   * @param {Lens} lens
   * @param {[number, number]} sizePx
   * @param {number} pixelRatio
   */
  draw(mesh, rods, dots, { matrices, scale, eye }, sizePx, pixelRatio) {
    const [gl, canvas, uniforms] = [this.#gl, this.canvas, this.#uniforms];
    const [width, height] = sizePx.map((side) => Math.round(side * pixelRatio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    ["projection", "view", "model"].forEach((name, k) =>
      gl.uniformMatrix4fv(uniforms[name], false, matrices[k]),
    );
    gl.uniform3fv(uniforms.scale, scale);
    const [[projection, view], shape] = [matrices, `${mesh.rows} ${mesh.columns}`];
    if (shape !== this.#shape)
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, faces(mesh.rows, mesh.columns), gl.DYNAMIC_DRAW);
    this.#shape = shape;
    // Plotly's lamp stands far off, toward the picture's upper right corner.
    const lamp = [0, 4, 8].map(
      (k) => (view[k] * width + view[k + 1] * height) / Math.hypot(width, height),
    );
    gl.uniform4f(uniforms.plain, 0, 0, 0, 0);
    gl.bufferData(gl.ARRAY_BUFFER, corners(mesh, lamp), gl.DYNAMIC_DRAW);
    // The surface is closed, so the faces that look away are hidden.
    gl.enable(gl.CULL_FACE);
    gl.drawElements(gl.TRIANGLES, 6 * (mesh.rows - 1) * (mesh.columns - 1), gl.UNSIGNED_SHORT, 0);
    gl.disable(gl.CULL_FACE);
    const pixel = (2 * Math.hypot(...eye)) / (projection[5] * Math.min(sizePx[1], height));
    gl.uniform4fv(uniforms.plain, [...dots.rgb, 1]);
    const points = dots.places.flatMap((at) => [...at, 0.9 * dots.sizePx * pixelRatio, 0]);
    gl.bufferData(gl.ARRAY_BUFFER, Float32Array.from(points), gl.DYNAMIC_DRAW);
    gl.drawArrays(gl.POINTS, 0, dots.places.length);
    // Rods that lie along one axis would otherwise flicker through each other.
    gl.depthMask(false);
    for (const rod of rods) {
      gl.uniform4fv(uniforms.plain, [...rod.rgb, 1]);
      gl.bufferData(gl.ARRAY_BUFFER, ribbon(rod, eye, pixel), gl.DYNAMIC_DRAW);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    }
    gl.flush();
  }
}
