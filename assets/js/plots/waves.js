// Paints the interference field. One complex field is turned in time, here in the browser.

import { onAction } from "../lib/actions.js";
import { byId, isShown, make, setText } from "../lib/dom.js";
import { lengthText } from "../state/lengths.js";
import { RADIAN, unpack } from "../state/numbers.js";
import { fold, probeNear } from "../state/probe.js";
import { state } from "../state/store.js";
import { LEVEL_SHADES, colour, fontPx, shades, weight } from "./look.js";
import { onClick } from "./plotly.js";
import { offerFigure } from "./report.js";
import { wavesFigure } from "./waves-figure.js";

const PERIOD_MS = 1400;
const half = make("canvas");

let picture = null;
let paused = matchMedia("(prefers-reduced-motion: reduce)").matches;
let phase = 0;
let frame = null;

function shadeHalf({ field, rows, table }) {
  const [width, height] = [2 * rows, field.length / (4 * rows)];
  if (half.height !== height || half.width !== width) [half.width, half.height] = [width, height];
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const [cosine, sine, mean] = [Math.cos(phase), Math.sin(phase), state.waves === "mean"];
  for (let k = 0; k < pixels.length; k++) {
    const [real, imaginary] = [field[2 * k], field[2 * k + 1]];
    // Time goes as exp(+jωt).
    const shade = mean
      ? (real * real + imaginary * imaginary) / 63.3
      : 128 + real * cosine - imaginary * sine;
    pixels[k] = table[Math.min(Math.max(shade, 0), 255) | 0];
  }
  half.getContext("2d").putImageData(image, 0, 0);
}

function drawScaleBar(pen, { sidePx, spanWl, em }) {
  const lengthWl = [1, 2, 5, 10, 20].find((length) => length >= spanWl / 12);
  const barPx = (lengthWl / spanWl) * sidePx;
  pen.fillStyle = colour("--panel");
  pen.font = `${em}px system-ui, sans-serif`;
  const text = lengthText(lengthWl);
  pen.fillRect(0, sidePx - 2.2 * em, barPx + pen.measureText(text).width + 2 * em, 2.2 * em);
  pen.fillStyle = colour("--text");
  pen.fillRect(0.5 * em, sidePx - 1.2 * em, barPx, 3);
  pen.fillText(text, barPx + em, sidePx - 0.7 * em);
}

/** The ground covers the side below. Each image is a ring with its sign. */
function drawGround(pen, { sidePx, spanWl, upright, imagesWl, sign }, dotPx) {
  const radius = sidePx / 2;
  const below = [-radius, -radius, ...(upright ? [radius, sidePx] : [sidePx, radius])];
  for (const name of ["--panel", "--dark"]) {
    pen.fillStyle = colour(name);
    pen.fillRect(...below);
  }
  const [r, lines] = [Math.max(dotPx + 1.5, 3), new Path2D()];
  imagesWl[0].forEach((alongWl, k) => {
    const at = `M${(alongWl / spanWl) * sidePx} ${(imagesWl[1][k] / spanWl) * sidePx}`;
    const [level, plumb] = upright ? ["v", "h"] : ["h", "v"];
    const arm = (way) => `${at}m${way === "h" ? `${-0.6 * r} 0` : `0 ${-0.6 * r}`}${way}${1.2 * r}`;
    const ring = `${at}m${-r} 0a${r} ${r} 0 1 0 0-.01z`;
    lines.addPath(new Path2D(ring + arm(level) + (sign > 0 ? arm(plumb) : "")));
  });
  lines.addPath(new Path2D(upright ? `M0 ${-radius}V${radius}` : `M${-radius} 0H${radius}`));
  Object.assign(pen, { strokeStyle: colour("--text"), lineWidth: 1 });
  pen.stroke(lines);
}

function draw() {
  const { canvas, sidePx, spanWl, upright, mirrored, placesWl, probe } = picture;
  const [pen, radius, [alongWl, acrossWl]] = [canvas.getContext("2d"), sidePx / 2, placesWl];
  const dotPx = Math.min(Math.max(((alongWl[1] - alongWl[0]) / spanWl) * radius || 4, 1.5), 4);
  shadeHalf(picture);
  pen.setTransform(canvas.width / sidePx, 0, 0, canvas.width / sidePx, 0, 0);
  pen.save();
  // From here x runs along the axis, and y toward the angle 90°.
  pen.translate(radius, radius);
  if (upright) pen.rotate(-Math.PI / 2);
  else pen.scale(1, -1);
  const isWhole = half.height === half.width;
  if (isWhole) pen.drawImage(half, -radius, -radius, sidePx, sidePx);
  for (let side = 0; side < 2 && !isWhole; side++) {
    pen.drawImage(half, -radius, -0.25, sidePx, radius + 0.25);
    pen.scale(1, -1);
  }
  if (picture.sign) drawGround(pen, picture, dotPx);
  const towardDeg = fold(state.probe ?? probe, { start: 0, mirrored });
  Object.assign(pen, { strokeStyle: colour("--probe"), lineWidth: picture.probePx });
  pen.stroke(
    new Path2D(
      `M0 0L${sidePx * Math.cos(towardDeg * RADIAN)} ${sidePx * Math.sin(towardDeg * RADIAN)}`,
    ),
  );
  Object.assign(pen, { fillStyle: "#000", strokeStyle: "#fff", lineWidth: 1 });
  for (let k = 0; k < alongWl.length; k++) {
    pen.beginPath();
    pen.arc((alongWl[k] / spanWl) * sidePx, (acrossWl[k] / spanWl) * sidePx, dotPx, 0, 2 * Math.PI);
    pen.stroke();
    pen.fill();
  }
  pen.restore();
  drawScaleBar(pen, picture);
}

function animate(nowMs, lastMs = nowMs) {
  frame = null;
  if (!picture || !isShown(picture.canvas)) return;
  phase += (2 * Math.PI * Math.min(nowMs - lastMs, 100)) / PERIOD_MS;
  draw();
  if (!paused && state.waves === "moving")
    frame = requestAnimationFrame((next) => animate(next, nowMs));
}

function restart() {
  cancelAnimationFrame(frame);
  setText(byId("pause-waves"), paused ? "Play" : "Pause");
  animate(performance.now());
}

function probeAt(container, x, y) {
  const [right, up] = [x - container.clientWidth / 2, container.clientHeight / 2 - y];
  const [along, across] = picture?.upright ? [up, right] : [right, up];
  if (picture) probeNear(Math.atan2(picture.mirrored ? Math.abs(across) : across, along) / RADIAN);
}

export function paintWaves(container, spec) {
  const canvas = container.querySelector("canvas");
  if (!container.querySelector("p")) {
    container.append(make("p", { class: "warning" }));
    onClick(container, (x, y) => probeAt(container, x, y));
  }
  setText(container.querySelector("p"), spec.refusal ?? "");
  canvas.hidden = !spec.field;
  picture = null;
  offerFigure(container, spec.field && (() => wavesFigure(picture, phase)));
  if (!spec.field) return;
  const sidePx = Math.min(container.clientWidth, container.clientHeight);
  canvas.width = canvas.height = Math.round(sidePx * Math.min(devicePixelRatio, 2));
  canvas.style.width = `${sidePx}px`;
  const signed = ["--trough", "--panel", "--crest"].map((name) => colour(name));
  const table = state.waves === "mean" ? LEVEL_SHADES : shades(signed);
  const unpacked = {
    field: unpack(spec.field),
    placesWl: spec.placesWl.map(unpack),
    imagesWl: spec.imagesWl?.map(unpack),
  };
  const sizes = { sidePx, em: fontPx(container), probePx: 2 * weight(container) };
  picture = { ...spec, ...unpacked, ...sizes, canvas, table };
  restart();
}

/** The picture keeps its size and colours. If it is playing, its next turn draws it. */
export function sketchWaves(container, spec) {
  if (!picture) return paintWaves(container, spec);
  const { field, rows, spanWl, placesWl, imagesWl } = spec;
  Object.assign(picture, { field, rows, spanWl, placesWl, imagesWl });
  if (frame == null) draw();
}

onAction("pause-waves", () => {
  paused = !paused;
  restart();
});
