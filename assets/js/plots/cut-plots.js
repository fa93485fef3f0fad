// Paints a cut: Plotly draws the exact picture, and an SVG above it the probe.

import { makeSvg, setAttributes } from "../lib/dom.js";
import { notify } from "../lib/messages.js";
import { anglesOf, withAngles } from "../state/angle-lists.js";
import { config } from "../state/config.js";
import { rounded } from "../state/numbers.js";
import { fold, probeNear } from "../state/probe.js";
import { withAnotherSource } from "../state/sources.js";
import { isLocked, state, update, watch } from "../state/store.js";
import { setZoom, zoomOf } from "../state/zooms.js";
import { placeArrayInset } from "./array-inset.js";
import { steerers } from "./beam-handle.js";
import { CutBeam } from "./cut-beam.js";
import { axesKey, cutFigure, pinPeakDb, shownDeg } from "./cut-figures.js";
import { sketchCurves } from "./cut-sketch.js";
import { DIRECTIONS, inTheCut } from "./grip-models.js";
import { showGrips } from "./grips.js";
import { labelLobes } from "./lobe-labels.js";
import { fontPx, levelScale, weight } from "./look.js";
import { drawFigure, onAxesChange, onClick, outdate, plotIn } from "./plotly.js";
import { cartesian, polar } from "./projections.js";

const cuts = new Map();

class CutPlot {
  constructor(container) {
    this.container = container;
    [this.interferers, this.sources, this.kept] = ["nulls", "sources", "kept"].map((name) =>
      inTheCut(this, DIRECTIONS[name]),
    );
    this.outline = makeSvg("path");
    this.probe = makeSvg("path", { class: "probe-line" });
    const clip = makeSvg("clipPath", { id: `${container.id}-clip` }, this.outline);
    const lines = makeSvg("g", { "clip-path": `url(#${clip.id})` }, this.probe);
    container.append(makeSvg("svg", { class: "overlay", "aria-hidden": true }, clip, lines));
    onAxesChange(container, () => this.axesChanged());
    onClick(container, (x, y, on) => this.clicked(x, y, on));
    watch(["zoom"], () => String(zoomOf(container.id)) !== this.drawn?.zoom && outdate(container));
  }

  /** A zoom lasts until the axes mean something else. One that no axis could show is dropped. */
  keptZoom() {
    const [{ id }, key] = [this.container, axesKey(this.spec)];
    const zoom = zoomOf(id);
    const isOld = this.drawn?.zoom === String(zoom) && this.drawn.key !== key;
    const isWhole = zoom?.length === (this.isPolar ? 3 : 4) && zoom[0] < zoom[1];
    const kept = !isOld && isWhole && (this.isPolar || zoom[2] < zoom[3]) ? zoom : null;
    this.drawn = { key, zoom: String(kept) };
    if (zoom && !kept) setZoom(id, null);
    return kept;
  }

  get isPolar() {
    return this.spec.kind === "polar";
  }

  axesChanged() {
    this.axes = (this.isPolar ? polar : cartesian)(plotIn(this.container).graph);
    this.scale = levelScale(this.spec);
    setAttributes(this.outline, { d: this.axes.outline });
    this.drawProbe();
    this.drawBeam();
    showGrips(this.container, this.spec.interferers ? this.interferers : null);
    for (const name of ["kept", "sources"])
      showGrips(this.container, this.spec.sources ? this[name] : null, name);
    if (!this.spec.inset) return;
    placeArrayInset(this.container, this.axes);
    labelLobes(this);
  }

  drawBeam() {
    if (this.spec.steers && !this.beam)
      steerers.set(this.container, (this.beam = new CutBeam(this)));
    this.beam?.handle.measure();
    this.beam?.draw();
  }

  dropInterferer(point) {
    const placed = anglesOf(state.null_at);
    if (placed.length >= config.mostNulls)
      return notify(`At most ${config.mostNulls} nulls can be placed. Remove one first.`);
    const angleDeg = rounded(this.interferers.read(point, placed.length), 0);
    update(withAngles(state, "null_at", [...placed, angleDeg]));
  }

  dropSource(point) {
    const angleDeg = rounded(this.sources.read(point, this.sources.anglesDeg().length), 0);
    try {
      update(withAnotherSource(state, angleDeg));
    } catch (error) {
      notify(error.message);
    }
  }

  clicked(x, y, on) {
    if (!this.spec.own || !this.axes?.contains(x, y)) return;
    if (state.view === "design" && state.tool === "nulls")
      return on.closest("[data-handle]") || this.dropInterferer([x, y]);
    if (state.view === "receive")
      return on.closest("[data-handle]") || isLocked("sources") || this.dropSource([x, y]);
    const [at] = this.axes.toData(x, y);
    probeNear(fold(this.isPolar ? at : shownDeg(this.spec.cut, at), this.spec.cut));
  }

  pixels(angleDeg, level) {
    const shown = this.isPolar ? angleDeg : shownDeg(this.spec.cut, angleDeg);
    const [x, y] = this.axes.toPixels(shown, level);
    return { x, y };
  }

  drawProbe() {
    if (!this.axes) return;
    const { own, cut, probe } = this.spec;
    const at = own && state.probe != null ? fold(state.probe, cut) : probe;
    const ends = at == null ? [] : this.axes.levels.map((level) => this.pixels(at, level));
    setAttributes(this.probe, { d: ends.map(({ x, y }, k) => `${"ML"[k]}${x} ${y}`).join(" ") });
  }
}

function zoomIn(layout) {
  if (!layout?.polar) return layout && [...layout.xaxis.range, ...layout.yaxis.range];
  return [...layout.polar.radialaxis.range, layout.polar.angularaxis.rotation];
}

/** The axis reaches as high as any pin does. */
function withRoomFor(pins, spec) {
  if (!spec.level || !spec.ghosts) return spec;
  const topsDb = pins.map((pin) => 5 * Math.ceil((pinPeakDb(spec, pin) - 0.005) / 5));
  return { ...spec, topDb: Math.max(spec.topDb, ...topsDb) };
}

export function paintCut(container, given, { pins }) {
  const spec = withRoomFor(pins, given);
  if (!cuts.has(container.id)) cuts.set(container.id, new CutPlot(container));
  const plot = cuts.get(container.id);
  plot.spec = spec;
  Object.assign(container.dataset, { kind: spec.kind, plane: spec.cut.plane });
  const zoom = plot.keptZoom();
  const figureIn = (room) => cutFigure(spec, pins, { ...room, zoom });
  const onScreen = figureIn({
    ...{ widthPx: container.clientWidth, heightPx: container.clientHeight },
    ...{ em: fontPx(container), heavy: weight(container) },
  });
  const view = { isChanged: Boolean(zoom), set: (layout) => setZoom(container.id, zoomIn(layout)) };
  return drawFigure(container, { ...onScreen, figureIn, view });
}

export const drawProbes = () => cuts.forEach((plot) => plot.drawProbe());

export const sketchCut = (container, spec) => sketchCurves(cuts.get(container.id), spec);
