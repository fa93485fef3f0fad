// Paints the figures that the server composes, and maps of levels.

import { config } from "../state/config.js";
import { RADIAN, unpack } from "../state/numbers.js";
import { probeNear } from "../state/probe.js";
import { watch } from "../state/store.js";
import { setZoom, zoomOf } from "../state/zooms.js";
import { FIGURE_GRIPS } from "./grip-models.js";
import { showGrips } from "./grips.js";
import { LEVEL_COLOURS, ghostLine, levelScale } from "./look.js";
import { padIn, thinned } from "./pad.js";
import { showPicks } from "./picks.js";
import { drawFigure, onClick, outdate, plotIn } from "./plotly.js";
import { cartesian } from "./projections.js";
import { sampled } from "./sampling.js";
import { showUvBeam } from "./uv-beam.js";

const probeCircles = new Map();

/** In the visible region, a click reads the angle on the half circle, or of the ψ above it. */
function probeWindow(container, xPx, yPx) {
  const { centre, radius } = probeCircles.get(container);
  const [x, y] = cartesian(plotIn(container).graph).toData(xPx, yPx);
  const [right, down] = [x - centre[0], centre[1] - y];
  const angle = down > 0 ? Math.atan2(down, right) : Math.acos(right / radius);
  if (!Number.isNaN(angle)) probeNear(angle / RADIAN);
}

const withLegend = (trace) => ({ ...trace, showlegend: Boolean(trace.name) });

const zoomable = new Set();

/** The layout as the link has zoomed it. A zoom that has left the axis is ignored. */
function zoomed(container, { layout, zooms }) {
  const { id } = container;
  if (!zooms) return { layout };
  if (!zoomable.has(id)) watch(["zoom"], () => outdate(container));
  zoomable.add(id);
  const [[x0, x1, y0, y1], [low, high]] = [zoomOf(id) ?? [], layout.xaxis.range];
  const isChanged = x0 < x1 && y0 < y1 && x0 < high && x1 > low;
  const set = (to) => setZoom(id, to && [...to.xaxis.range, ...to.yaxis.range]);
  const xaxis = { ...layout.xaxis, range: [x0, x1], dtick: null, tick0: null };
  const yaxis = { ...layout.yaxis, range: [y0, y1] };
  return { layout: isChanged ? { ...layout, xaxis, yaxis } : layout, view: { isChanged, set } };
}

/** Each pin's own curve of this name, if it has one. */
const ghostsOf = (pins, name) =>
  pins
    .filter((pin) => pin[name])
    .map((pin) => ({
      ...{
        x: unpack(pin[name].x),
        y: unpack(pin[name].y),
        name: pin.letter,
        uid: `pin${pin.slot}`,
      },
      ...{ mode: "lines", hoverinfo: "skip", line: { ...ghostLine(pin.slot), width: 1.5 } },
    }));

export async function paintFigure(container, spec, { pins }) {
  const { probeCircle, grips, steers, picks = [], forFile } = spec;
  const { layout, view } = zoomed(container, spec);
  const data = [...spec.data, ...ghostsOf(pins, spec.ghosts)];
  if (probeCircle) {
    if (!probeCircles.has(container)) onClick(container, (x, y) => probeWindow(container, x, y));
    probeCircles.set(container, probeCircle);
  }
  const figureIn =
    forFile && (() => ({ data: [...data, ...forFile].map(withLegend), layout, hasLegend: true }));
  await drawFigure(container, { data, layout, figureIn, view });
  const axes = cartesian(plotIn(container).graph);
  showGrips(container, grips ? FIGURE_GRIPS[grips.name](axes, grips) : null);
  showPicks(container, picks, axes);
  if (steers != null) showUvBeam(container, steers);
}

export function sketchFigure(container, { data, notes }) {
  const { toPixels, outline, levels } = cartesian(plotIn(container).graph);
  const [, footPx] = toPixels(0, levels[0]);
  const placed = (xs, ys, along = []) =>
    Array.from(xs, (_, k) => {
      const [x, y] = toPixels(xs[k], ys[k]);
      return { at: along[k], x, y, height: footPx - y };
    });
  const pointsOf = ({ x, y, along, samples }) =>
    along ? thinned(sampled((at) => placed(...along(at), at), 0, 1, samples)) : placed(x, y);
  padIn(container).draw(
    outline,
    data.map((trace) => ({ ...trace, points: pointsOf(trace) })),
    notes.map((note) => ({ ...note, ...placed([note.x], [note.y])[0] })),
  );
}

export function sketchMap(container, spec) {
  padIn(container).drawMap(
    cartesian(plotIn(container).graph),
    spec.x,
    spec.y,
    spec.db,
    levelScale(spec),
  );
  sketchFigure(container, spec);
}

/** Levels in dB, row after row, as a heat map on a scale. */
export function heatTrace(x, y, db, { of, low, high, format, suffix }) {
  const levels = db.map(of);
  return {
    type: "heatmap",
    ...{
      x,
      y,
      z: Array.from(y, (_, row) => levels.subarray(row * x.length, (row + 1) * x.length)),
    },
    ...{ zmin: low, zmax: high, colorscale: LEVEL_COLOURS, hoverongaps: false },
    colorbar: { ...config.colourBar, ticksuffix: suffix, showticksuffix: "last" },
    hovertemplate: `%{x:.3~f}, %{y:.3~f}: %{z:${format}}${suffix}<extra></extra>`,
  };
}

export async function paintMap(container, spec) {
  const { x, y, db, data, layout, steers } = spec;
  await drawFigure(container, {
    data: [heatTrace(unpack(x), unpack(y), unpack(db), levelScale(spec)), ...data],
    layout,
  });
  if (steers != null) showUvBeam(container, steers);
}
