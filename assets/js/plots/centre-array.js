// @ts-check
// Paints the array at the centre of the polar plot, with a key to its colours and its size.

import { makeSvg, setAttributes } from "../lib/dom.js";
import { lengthText } from "../state/lengths.js";
import { clamp, unpack } from "../state/numbers.js";
import { ElementDots, feedOf } from "./element-dots.js";
import { fontPx } from "./look.js";
import { phaseBar } from "./phase-colours.js";

/** @typedef {ReturnType<typeof import("./projections.js").polar>} Axes */

// The drawing grows with the array, but ever more slowly: at this radius it has half its room.
const HALF_ROOM_WL = 1.6;
// As parts of the plot's radius. A line covers little, so it may reach farther.
const ROOM = { line: 0.74, area: 0.56 };

/** @type {{dots: ElementDots, key: Element, images: Element, spec: any} | null} */
let picture = null;
/** @type {{axes: Axes, widthPx: number, heightPx: number, em: number} | null} */
let frame = null;
let lastKeyed = "";

/**
 * @param {number} pxPerWl
 * @param {NonNullable<typeof frame>} within
 */
function keyParts(pxPerWl, { widthPx, heightPx, em }) {
  const [barPx, base] = [5.6 * em, heightPx - 1.35 * em];
  const text = (/** @type {number} */ x, /** @type {string} */ words, anchor = "middle", y = 0) =>
    makeSvg("text", { x, y: y || heightPx - 0.35 * em, "text-anchor": anchor }, words);
  const lengthsWl = [1000, 100, 10, 1, 0.1].flatMap((power) => [5 * power, 2 * power, power]);
  const lengthWl = lengthsWl.find((length) => length * pxPerWl <= 4.5 * em) ?? 0.1;
  const [right, lengthPx] = [widthPx - 2, lengthWl * pxPerWl];
  return [
    text(1, "phase", "start", base - 10),
    ...phaseBar(1, base - 6, barPx),
    text(1, "−180°", "start"),
    text(1 + barPx, "180°", "end"),
    makeSvg("path", { d: `M${right} ${base - 6}v5h${-lengthPx}v-5` }),
    text(right, lengthText(lengthWl), "end"),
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
  const [r, arm] = [Math.max(dotPx, 4), 0.55 * Math.max(dotPx, 4)];
  const mark = `m${-arm} 0h${2 * arm}${sign > 0 ? `m${-arm} ${-arm}v${2 * arm}` : ""}`;
  const rings = places.map(([x, y]) => {
    const at = `M${x.toFixed(1)} ${y.toFixed(1)}`;
    return `${at}m${-r} 0a${r} ${r} 0 1 0 0-.01z${at}${mark}`;
  });
  setAttributes(group.children[0], { d: `M${ends.join("L")}` });
  setAttributes(group.children[1], { d: [...new Set(rings)].join(""), "data-sign": sign });
}

function draw() {
  if (!picture || !frame) return;
  const { dots, key, images, spec } = picture;
  const { centre, radius, toPixels, levels } = frame.axes;
  const [aheadWl, asideWl] = [unpack(spec.aheadWl), unpack(spec.asideWl)];
  const reachWl = Math.max(...Array.from(aheadWl, (ahead, k) => Math.hypot(ahead, asideWl[k])));
  const pxPerWl = (radius * ROOM[spec.line ? "line" : "area"]) / (reachWl + HALF_ROOM_WL);
  const [ahead, aside] = [0, 90].map((angleDeg) =>
    toPixels(angleDeg, levels[1]).map((part, k) => ((part - centre[k]) / radius) * pxPerWl),
  );
  /** @type {(aheadWl: Float32Array, asideWl: Float32Array) => number[][]} */
  const placed = (aheadWl, asideWl) =>
    Array.from(aheadWl, (_, k) =>
      centre.map((middle, part) => middle + aheadWl[k] * ahead[part] + asideWl[k] * aside[part]),
    );
  const dotPx = dots.draw(placed(aheadWl, asideWl), feedOf(spec), clamp(radius / 22, 5, 13));
  if (spec.images) {
    const ends = [-90, 90].map((side) => toPixels(spec.darkDeg + side, levels[1]));
    drawImages(
      images,
      ends,
      placed(unpack(spec.images[0]), unpack(spec.images[1])),
      spec.sign,
      dotPx,
    );
  } else if (images.firstChild) images.replaceChildren();
  const keyed = [pxPerWl.toFixed(2), frame.widthPx, frame.heightPx, frame.em, lengthText(1)].join();
  if (keyed === lastKeyed) return;
  lastKeyed = keyed;
  key.setAttribute("font-size", String(frame.em - 2));
  key.replaceChildren(...keyParts(pxPerWl, frame));
}

/**
 * It is painted apart from the plot round it, so that it keeps up while that one is sketched.
 * @param {HTMLElement} host
 * @param {Record<string, any>} spec
 */
export function paintCentreArray(host, spec) {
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
 * @param {HTMLElement} container of a polar plot whose axes have moved
 * @param {Axes} axes
 */
export function placeCentreArray(container, axes) {
  if (!container.querySelector(".centre-array")) return;
  const { clientWidth: widthPx, clientHeight: heightPx } = container;
  frame = { axes, widthPx, heightPx, em: fontPx(container) };
  draw();
}
