// @ts-check
// Paints the array beside the polar plot, turned as the plot is, where it covers no lobe.

import { makeSvg, setAttributes } from "../lib/dom.js";
import { lengthText } from "../state/lengths.js";
import { brief, clamp, unpack } from "../state/numbers.js";
import { ElementDots, feedOf } from "./element-dots.js";
import { fontPx } from "./look.js";
import { lowestPhaseDeg, phaseBar, phaseMarker } from "./phase-colours.js";

/** @typedef {ReturnType<typeof import("./projections.js").polar>} Axes */
/** @typedef {{axes: Axes, widthPx: number, heightPx: number, em: number}} Frame */

// The drawing grows with the array, but ever more slowly: at this size it has half its room.
const HALF_ROOM_WL = 2.5;
const PAD_PX = 9;

/** @type {{dots: ElementDots, key: Element, images: Element, spec: any} | null} */
let picture = null;
/** @type {Frame | null} */
let frame = null;
let lastKeyed = "";

/**
 * @param {number} pxPerWl
 * @param {boolean} hasPhases whether the elements differ in phase
 * @param {Frame} within
 */
function keyParts(pxPerWl, hasPhases, { widthPx, heightPx, em }) {
  const [barPx, base, right] = [5.6 * em, heightPx - 1.35 * em, widthPx - 1];
  const text = (/** @type {number} */ x, /** @type {string} */ words, anchor = "start", y = 0) =>
    makeSvg("text", { x, y: y || heightPx - 0.35 * em, "text-anchor": anchor }, words);
  const lengthsWl = [1000, 100, 10, 1, 0.1].flatMap((power) => [5 * power, 2 * power, power]);
  const lengthWl = lengthsWl.find((length) => length * pxPerWl <= 3 * em) ?? 0.1;
  const lengthPx = Math.min(lengthWl * pxPerWl, 3 * em);
  const phases = [
    text(right, "phase", "end", base - 10),
    ...phaseBar(right - barPx, base - 6, barPx),
    text(right - barPx, `${brief(lowestPhaseDeg(), 0)}°`),
    text(right, `${lowestPhaseDeg() + 360}°`, "end"),
  ];
  return [
    text(1, "Array"),
    makeSvg("path", { d: `M${2.9 * em} ${heightPx - 0.95 * em}v5h${lengthPx}v-5` }),
    text(2.9 * em + lengthPx + 4, lengthText(lengthWl)),
    ...(hasPhases ? phases : []),
  ];
}

/**
 * The ground, and under it a ring with its sign for each image.
 * @param {Element} group
 * @param {number[][]} ends of the ground's line
 * @param {number[][]} places
 * @param {number} sign
 * @param {number} dotPx
 */
function drawImages(group, ends, places, sign, dotPx) {
  if (!group.firstChild) group.append(makeSvg("path", { class: "ground-line" }), makeSvg("path"));
  const [r, arm] = [Math.max(dotPx, 3), 0.55 * Math.max(dotPx, 3)];
  const mark = `m${-arm} 0h${2 * arm}${sign > 0 ? `m${-arm} ${-arm}v${2 * arm}` : ""}`;
  const rings = places.map(([x, y]) => {
    const at = `M${x.toFixed(1)} ${y.toFixed(1)}`;
    return `${at}m${-r} 0a${r} ${r} 0 1 0 0-.01z${at}${mark}`;
  });
  setAttributes(group.children[0], { d: `M${ends.join("L")}` });
  setAttributes(group.children[1], { d: [...new Set(rings)].join(""), "data-sign": sign });
}

/**
 * The middle and the largest scale of a drawing that keeps clear of the plot and of its labels:
 * in a corner on the left, or under a half circle.
 * @param {number[]} sizeWl across and down
 * @param {Frame} within
 */
function roomFor(sizeWl, { axes, widthPx, heightPx, em }) {
  const [{ centre, radius, isHalf }, footPx] = [axes, heightPx - 1.3 * em];
  const isUnder = isHalf && sizeWl[0] > sizeWl[1];
  const boxAt = (/** @type {number} */ pxPerWl) => {
    const [wide, high] = sizeWl.map((side) => side * pxPerWl + 2 * PAD_PX);
    if (isUnder) return { left: centre[0] - wide / 2, top: centre[1] + 0.6 * em, wide, high };
    return { left: 0, top: isHalf ? 0 : footPx - high, wide, high };
  };
  const fits = (/** @type {number} */ pxPerWl) => {
    const { left, top, wide, high } = boxAt(pxPerWl);
    if (top < 0 || top + high > (isUnder ? heightPx : footPx) || wide > 0.55 * widthPx)
      return false;
    const nearest = [Math.min(left + wide, centre[0]), clamp(centre[1], top, top + high)];
    const gaps = nearest.map((part, k) => (part - centre[k]) / (radius + (k ? 1.7 : 3.2) * em));
    return isUnder || Math.hypot(...gaps) > 1;
  };
  let [low, high] = [0, 1000];
  for (let k = 0; k < 24; k++) {
    if (fits((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const longestWl = Math.max(...sizeWl);
  const pxPerWl = (low * (longestWl || 1)) / ((longestWl || 1) + HALF_ROOM_WL / 2);
  const box = boxAt(pxPerWl);
  return { pxPerWl, middle: [box.left + box.wide / 2, box.top + box.high / 2] };
}

/**
 * An offset from the origin in wavelengths, as the screen has it: to the right, and down.
 * @param {Axes} axes
 * @param {unknown[]} rows toward the cut's 0°, and toward its 90°
 */
function onScreen({ centre, radius, toPixels, levels }, rows) {
  const [aheadWl, asideWl] = rows.map(unpack);
  const [ahead, aside] = [0, 90].map((angleDeg) =>
    toPixels(angleDeg, levels[1]).map((part, k) => (part - centre[k]) / radius),
  );
  return Array.from(aheadWl, (_, k) =>
    [0, 1].map((part) => aheadWl[k] * ahead[part] + asideWl[k] * aside[part]),
  );
}

function draw() {
  if (!picture || !frame) return;
  const [{ dots, key, images, spec }, { axes, em }] = [picture, frame];
  const own = onScreen(axes, [spec.aheadWl, spec.asideWl]);
  const mirrored = spec.images ? onScreen(axes, spec.images) : [];
  const sizeWl = [0, 1].map(
    (k) => 2 * Math.max(...[...own, ...mirrored].map((at) => Math.abs(at[k]))),
  );
  const { pxPerWl, middle } = roomFor(sizeWl, frame);
  const placed = (/** @type {number[]} */ at) => at.map((part, k) => middle[k] + part * pxPerWl);
  const feed = feedOf(spec);
  const dotPx = dots.draw(own.map(placed), feed, 0.58 * em);
  if (spec.images) {
    const reachPx = (sizeWl[0] * pxPerWl) / 2 + PAD_PX;
    const ends = [-1, 1].map((side) => [middle[0] + side * reachPx, middle[1]]);
    drawImages(images, ends, mirrored.map(placed), spec.sign, dotPx);
  } else if (images.firstChild) images.replaceChildren();
  const hasPhases = feed.phase.some((phase) => Math.abs(phase - feed.phase[0]) > 0.05);
  const phases = hasPhases && lowestPhaseDeg();
  const keyed = [pxPerWl.toFixed(2), phases, frame.widthPx, frame.heightPx, em, lengthText(1)];
  if (keyed.join() === lastKeyed) return;
  lastKeyed = keyed.join();
  key.setAttribute("font-size", String(em - 2));
  key.replaceChildren(...keyParts(pxPerWl, hasPhases, frame));
}

/** The same picture for an exported plot, as a trace on axes of its own. */
export function insetForExport() {
  if (!picture || !frame) return null;
  const { amplitude, phase } = feedOf(picture.spec);
  const places = onScreen(frame.axes, [picture.spec.aheadWl, picture.spec.asideWl]);
  const reachWl = 1.15 * Math.max(0.25, ...places.flat().map(Math.abs));
  const size = amplitude.map(
    (each) => clamp(90 / places.length, 4, 10) * (0.3 + 0.7 * each ** 0.5),
  );
  const marker = { size, ...phaseMarker(phase), opacity: 1 };
  const [x, y] = [places.map((at) => at[0]), places.map((at) => -at[1])];
  const name = "Elements (size: amplitude; colour: phase)";
  const axis = { range: [-reachWl, reachWl], visible: false };
  return {
    trace: { x, y, xaxis: "x2", yaxis: "y2", mode: "markers", uid: "elements", name, marker },
    axes: { xaxis2: { ...axis, domain: [0, 0.14] }, yaxis2: { ...axis, domain: [0, 0.19] } },
  };
}

/**
 * It is painted apart from the plot beside it, so that it keeps up while that one is sketched.
 * @param {HTMLElement} host
 * @param {Record<string, any>} spec
 */
export function paintArrayInset(host, spec) {
  if (picture) picture.spec = spec;
  else {
    const dots = new ElementDots(host, "Elements of the array");
    const key = makeSvg("g", { class: "array-key", "aria-hidden": true });
    const images = makeSvg("g", { class: "images", "aria-hidden": true });
    dots.svg.prepend(images);
    dots.svg.append(key);
    picture = { dots, key, images, spec };
  }
  draw();
}

/**
 * @param {HTMLElement} container of the polar plot, whose axes have moved
 * @param {Axes} axes
 */
export function placeArrayInset(container, axes) {
  const { clientWidth: widthPx, clientHeight: heightPx } = container;
  frame = { axes, widthPx, heightPx, em: fontPx(container) };
  draw();
}
