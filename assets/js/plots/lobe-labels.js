// @ts-check
// Names the main lobe, a side lobe and a null on the polar plot, where the words cover nothing.

import { makeSvg } from "../lib/dom.js";
import { config } from "../state/config.js";
import { RADIAN, clamp, modulo, unpack } from "../state/numbers.js";
import { queryOf } from "../state/store.js";
import { fontPx } from "./look.js";
import { plotIn } from "./plotly.js";

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{at: number[], turns: number[]}} Target a point, and the ways to go from it, in radians */

const REACHES_PX = Array.from({ length: 22 }, (_, k) => 12 + 7 * k);
const ALL_AROUND = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5].map((k) => (k * Math.PI) / 6);
// A lobe that reaches less of the way to the rim is too small to point at.
const SMALLEST = 0.15;
const INVITATION = matchMedia("(pointer: coarse)").matches
  ? "main lobe: hold, drag"
  : "main lobe: drag it";
const layer = makeSvg("svg", { class: "overlay lobe-labels", "aria-hidden": true });

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Where labels may go: inside the plot's box, and clear of the curve and of all that is taken. */
class Space {
  /** For each degree on screen, how far the curve reaches from the centre. */
  #reachPx = new Float32Array(360);

  /** @param {any} plot a CutPlot */
  constructor({ container, axes }) {
    const { left, top, width, height } = container.getBoundingClientRect();
    this.centre = axes.centre;
    this.size = [width, height];
    const parts = container.querySelectorAll("text, [data-handle], [data-grip], .element-reach");
    /** @type {Box[]} */
    this.taken = [...parts]
      .map((part) => part.getBoundingClientRect())
      .map((box) => new DOMRect(box.x - left - 2, box.y - top - 2, box.width + 4, box.height + 4));
    const { data } = plotIn(container).figure;
    const { theta, r } = data.find((/** @type {any} */ { uid }) => uid === "live0");
    theta.forEach((/** @type {number} */ angleDeg, /** @type {number} */ k) => {
      const at = axes.toPixels(angleDeg, r[k]);
      const bin = modulo(Math.round(this.turnOf(at) / RADIAN), 360);
      this.#reachPx[bin] = Math.max(this.#reachPx[bin], this.distanceOf(at));
    });
  }

  turnOf = (/** @type {number[]} */ [x, y]) => Math.atan2(y - this.centre[1], x - this.centre[0]);
  distanceOf = (/** @type {number[]} */ [x, y]) =>
    Math.hypot(x - this.centre[0], y - this.centre[1]);

  /** @param {Box} box */
  isFree(box) {
    const { left, top, right, bottom } = box;
    if (left < 0 || top < 0 || right > this.size[0] || bottom > this.size[1]) return false;
    if (this.taken.some((other) => overlap(box, other))) return false;
    // Along its top, its middle and its foot, closely enough to meet every degree.
    for (let x = left; x < right + 2; x += 2) {
      for (const y of [top, (top + bottom) / 2, bottom]) {
        const bin = modulo(Math.round(this.turnOf([x, y]) / RADIAN), 360);
        if (this.distanceOf([x, y]) < this.#reachPx[bin] + 3) return false;
      }
    }
    return true;
  }
}

/**
 * Draws the label at the nearest free place to any of the targets, if there is one.
 * @param {Space} space
 * @param {string} words
 * @param {Target[]} targets
 * @param {number} em
 * @param {number} [farthestPx]
 * @returns {boolean} whether there was one
 */
function label(space, words, targets, em, farthestPx = Infinity) {
  const text = layer.appendChild(makeSvg("text", { "font-size": em }, words));
  const half = [text.getComputedTextLength() / 2 + 3, 0.65 * em];
  for (const reachPx of REACHES_PX.filter((each) => each <= farthestPx)) {
    for (const { at, turns } of targets) {
      for (const turn of turns) {
        const way = [Math.cos(turn), Math.sin(turn)];
        const tip = at.map((part, k) => part + reachPx * way[k]);
        const [x, y] = tip.map((part, k) => part + half[k] * clamp(2 * way[k], -1, 1));
        const box = {
          left: x - half[0],
          right: x + half[0],
          top: y - half[1],
          bottom: y + half[1],
        };
        if (!space.isFree(box)) continue;
        space.taken.push(box);
        text.setAttribute("transform", `translate(${x.toFixed(1)} ${y.toFixed(1)})`);
        layer.append(makeSvg("path", { d: `M${at}L${tip}` }));
        return true;
      }
    }
  }
  text.remove();
  return false;
}

/** @param {any} plot a CutPlot */
export function labelLobes(plot) {
  const { container, spec, axes, scale } = plot;
  layer.replaceChildren();
  if (!spec.labelled) return;
  container.append(layer);
  const [space, em, [low, high]] = [new Space(plot), fontPx(container), axes.levels];
  /** @param {string} kind */
  const pointsOf = (kind) => {
    const mark = spec.marks.find((/** @type {any} */ each) => each.mark === kind && !each.ring);
    const [angle, db] = mark ? [unpack(mark.angle), unpack(mark.db)] : [[], []];
    const points = Array.from(angle, (deg, k) => ({
      deg,
      level: scale.of(db[k]),
      name: mark.name,
      leads: Number(k === mark.labelled),
    }));
    return points.sort((a, b) => b.leads - a.leads || Math.round(100 * (b.level - a.level)));
  };
  const sides = (/** @type {number} */ deg) =>
    spec.cut.mirrored ? [deg, 2 * spec.cut.start - deg] : [deg];
  /** @type {(deg: number, level: number, spread?: number[]) => Target} */
  const target = (deg, level, spread = ALL_AROUND) => {
    const at = axes.toPixels(deg, level);
    return { at, turns: spread.map((turn) => space.turnOf(at) + turn) };
  };
  const lobes = (/** @type {string} */ kind) =>
    pointsOf(kind).filter(({ level }) => level > low + SMALLEST * (high - low) && level <= high);
  const [main] = lobes("main");
  const [own, image] = main ? sides(main.deg).map((deg) => target(deg, main.level)) : [];
  if (own) {
    const isUntouched = spec.steers && !queryOf(config.arrayParameters);
    if (!(isUntouched && label(space, INVITATION, [own], em, 3 * em)))
      label(space, main.name.toLowerCase(), [own], em);
  }
  for (const kind of ["grating", "side"]) {
    const found = lobes(kind).slice(0, 4);
    const targets = found.flatMap(({ deg, level }) =>
      sides(deg).map((at) => target(at, level, kind === "side" ? [0, 0.5, -0.5] : ALL_AROUND)),
    );
    label(space, `${kind} lobe`, targets, em);
  }
  if (image && Math.hypot(...image.at.map((part, k) => part - own.at[k])) > 80)
    label(space, "mirror image", [image], em, 3 * em);
  // The line runs down into the gap, toward the centre, where a null lies.
  const gaps = pointsOf("null")
    .filter(({ deg }) => spec.cut.axisDeg == null || modulo(deg - spec.cut.axisDeg + 1, 180) > 2)
    .slice(0, 24)
    .flatMap(({ deg }) => sides(deg));
  label(
    space,
    "null",
    gaps.map((deg) => target(deg, low + 0.2 * (high - low), [0])),
    em,
  );
}
