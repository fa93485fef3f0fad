// Where Plotly has put a plot's axes, and its 3D scene. Only this file reads its inner layout,
// and ESLint holds the others to that.

import { RADIAN } from "../state/numbers.js";

const foreseen = new WeakMap();
const innerLayout = (graph) => graph._fullLayout ?? foreseen.get(graph);

/** Works out where Plotly will put the axes of this layout, for use until it has. */
export function foresee(graph, layout) {
  const { width, height, margin, xaxis, yaxis, polar } = layout;
  const [left, right, top, foot] = [margin.l, margin.r, margin.t, margin.b].map(Math.round);
  const [across, down] = [Math.max(width - left - right, 1), Math.max(height - top - foot, 1)];
  const isHalf = polar?.sector[1] === 180;
  const radius = Math.min(across / 2, isHalf ? down : down / 2);
  const subplot = {
    ...{ cx: left + across / 2, cy: top + down / 2 + (isHalf ? radius / 2 : 0), radius },
    ...{ radialAxis: polar?.radialaxis, angularAxis: polar?.angularaxis },
  };
  foreseen.set(graph, {
    xaxis: { ...xaxis, _offset: left, _length: across },
    yaxis: { ...yaxis, _offset: top, _length: down },
    polar: { ...polar, _subplot: subplot },
  });
}

/** Between the data of a plot with x and y axes, and pixels. */
export function cartesian(graph) {
  const { xaxis, yaxis } = innerLayout(graph);
  const [[x0, x1], [y0, y1]] = [xaxis.range, yaxis.range];
  const [left, width, top, height] = [xaxis._offset, xaxis._length, yaxis._offset, yaxis._length];
  return {
    toPixels: (x, y) => [
      left + ((x - x0) / (x1 - x0)) * width,
      top + ((y1 - y) / (y1 - y0)) * height,
    ],
    toData: (x, y) => [
      x0 + ((x - left) / width) * (x1 - x0),
      y1 - ((y - top) / height) * (y1 - y0),
    ],
    contains: (x, y) => x >= left && x <= left + width && y >= top && y <= top + height,
    outline: `M${left} ${top}h${width}v${height}h${-width}z`,
    span: [x0, x1],
    levels: [y0, y1],
  };
}

/** The same for a polar plot, whose data are an angle in degrees and a level. */
export function polar(graph) {
  const { _subplot: subplot, angularaxis, sector } = innerLayout(graph).polar;
  const { cx, cy, radius } = subplot;
  const isHalf = sector[1] === 180;
  const arc = (across) => `a${radius} ${radius} 0 0 1 ${across} 0`;
  const [low, high] = subplot.radialAxis.range;
  const rotation = subplot.angularAxis.rotation;
  const way = angularaxis.direction === "clockwise" ? -1 : 1;
  return {
    toPixels(angleDeg, level) {
      const r = (Math.max(level - low, 0) / (high - low)) * radius;
      const turn = (rotation + way * angleDeg) * RADIAN;
      return [cx + r * Math.cos(turn), cy - r * Math.sin(turn)];
    },
    toData: (x, y) => [way * (Math.atan2(cy - y, x - cx) / RADIAN - rotation)],
    contains: (x, y) => Math.hypot(x - cx, y - cy) <= radius + 8 && !(isHalf && y > cy + 8),
    outline: `M${cx - radius} ${cy}${arc(2 * radius)}${isHalf ? "" : arc(-2 * radius)}z`,
    isHalf,
    centre: [cx, cy],
    radius,
    levels: [low, high],
  };
}

/** The live scene of a 3D plot, or null. */
export function sceneOf(graph) {
  const scene = graph._fullLayout.scene?._scene;
  if (!scene) return null;
  return {
    canvas: scene.glplot.canvas,
    /** Plotly would go on trying to recover a lost context, after the page has thrown it away. */
    leaveLossToThePage: () => (scene.glplot.oncontextloss = null),
    getCamera: () => scene.getCamera(),
    /** Plotly draws everything a second time to learn what is under the pointer, hover or not. */
    skipPicking: () => scene.glplot.objects.forEach((object) => (object.drawPick = null)),
    /** Starts the graphics processor on what was drawn, while the other plots are painted. */
    flush: () => scene.glplot.gl.flush(),
    /** How the data are projected, as of its last rendering. */
    lens() {
      const [{ projection, view, model }, scale] = [scene.glplot.cameraParams, scene.dataScale];
      const eye = Object.values(scene.getCamera().eye).map((part) => part / (scale[0] * model[0]));
      return { matrices: [projection, view, model], scale, eye };
    },
    setPixelRatio: (ratio) => (scene.glplot.pixelRatio = ratio),
    /** Plotly's own turntable mode ignores the mouse for half a second after every redraw. */
    makeTurntable() {
      scene.camera.keyBindingMode = "rotate";
      if (scene.camera.mode !== "turntable") scene.camera.view.setMode("turntable");
    },
  };
}

/**
 * Plotly remembers the first range of an axis with a fixed scale, and goes back to it whenever a
 * later one is narrower.
 * @param {any} graph
 */
export function forgetRanges(graph) {
  for (const name of ["xaxis", "yaxis"]) delete graph._fullLayout?.[name]?._inputRange;
}
