// Each kind of picture that a frame can describe, and the function that paints it.
//
// `sketch` draws it in a gesture: at most every `gapMs`, and on one animation frame in `every`, which
// leaves the rest to the curves. `rests`: where it has to be painted in a drag, it waits this many
// times what it last cost. `looks`: it follows the theme, the scale and its own size. `always`: it
// is painted even while hidden. `meshed`: WebGL draws it, on a coarser mesh during a drag.

import { setText } from "../lib/dom.js";
import { fillIsland, loadDash, setProps } from "../server/islands.js";
import { loadScripts } from "../server/scripts.js";
import { config } from "../state/config.js";
import { paintArrayInset } from "./array-inset.js";
import { onceArrived, plotlyArrival } from "./arrival.js";
import { paintCurrents, sketchCurrents } from "./currents.js";
import { paintCut, sketchCut } from "./cut-plots.js";
import { paintFigure, paintMap, sketchFigure, sketchMap } from "./figures.js";
import { paintLayout, sketchLayout } from "./layout.js";
import { paintSolid, sketchSolid } from "./solid.js";
import { paintTable } from "./tables.js";
import { paintWaves, sketchWaves } from "./waves.js";

function paintText(element, { text, quiet = false }) {
  setText(element, text);
  element.classList.toggle("quiet", quiet);
}

const FORMULA_CHUNKS = ["async-markdown.js", "async-mathjax.js"];

async function paintChildren(island, { children }) {
  await loadDash();
  const folder = `${config.prefix}_dash-component-suites/dash/dcc/`;
  if (children?.props?.mathjax) await loadScripts(FORMULA_CHUNKS.map((name) => folder + name));
  fillIsland(island, children);
}

async function paintStore(_, { id, data }) {
  // Or dcc.Graph would fetch a second copy.
  await plotlyArrival;
  await loadDash();
  setProps(id, { data });
}

const cut = { paint: paintCut, sketch: sketchCut, looks: true, rests: 1 };

/** @type {Record<string, import("./jobs.js").Traits & {paint: Function, sketch?: Function}>} */
export const PAINTERS = {
  text: { paint: paintText, always: true },
  children: { paint: paintChildren, always: true },
  store: { paint: paintStore, always: true },
  table: { paint: paintTable },
  currents: { paint: paintCurrents, sketch: sketchCurrents, every: 5, looks: true },
  array: { paint: paintArrayInset, sketch: paintArrayInset, every: 5, rests: 1 },
  layout: {
    paint: onceArrived("flat", paintLayout),
    sketch: sketchLayout,
    every: 5,
    looks: true,
    rests: 1,
  },
  polar: cut,
  flat: cut,
  figure: { paint: onceArrived("flat", paintFigure), sketch: sketchFigure, looks: true, rests: 1 },
  map: {
    paint: onceArrived("flat", paintMap),
    sketch: sketchMap,
    every: 2,
    looks: true,
    rests: 2,
  },
  waves: { paint: paintWaves, sketch: sketchWaves, gapMs: 26, looks: true },
  solid: {
    paint: onceArrived("solid", paintSolid),
    sketch: sketchSolid,
    every: 1.75,
    looks: true,
    rests: 6,
    meshed: true,
  },
};

/** A control that the server fills brings its own painter. */
export function addPainter(kind, painter) {
  PAINTERS[kind] = painter;
}
