// The interference field as a figure for a report, with axes in wavelengths.

import { state } from "../state/store.js";
import { LEVEL_COLOURS, colour } from "./look.js";

// The field travels as signed bytes.
const FULL = 127;

/** `field` may cover one side of the axis only. `phase` is ωt, in radians. */
export function wavesFigure(picture, phase) {
  const { field, rows, spanWl, upright, axes, imagesWl, sign, fullScale } = picture;
  const isWhole = field.length === 8 * rows * rows;
  const mean = state.waves === "mean";
  const [unit, top] = [fullScale / FULL, mean ? fullScale ** 2 : fullScale];
  const placesWl = Array.from(
    { length: 2 * rows },
    (_, k) => ((k + 0.5) / rows - 1) * (spanWl / 2),
  );
  const valueAt = (along, across) => {
    if (sign && (upright ? along : across) < rows) return NaN;
    const row = isWhole ? across : across < rows ? rows - 1 - across : across - rows;
    const k = 2 * (2 * rows * row + along);
    const [real, imaginary] = [field[k] * unit, field[k + 1] * unit];
    return mean ? real ** 2 + imaginary ** 2 : real * Math.cos(phase) - imaginary * Math.sin(phase);
  };
  const signed = ["--trough", "--panel", "--crest"].map((name, k) => [
    k / 2,
    colour(name, "light"),
  ]);
  const map = {
    ...{
      type: "heatmap",
      x: placesWl,
      y: placesWl,
      zsmooth: sign ? "fast" : "best",
      zmin: mean ? 0 : -top,
      zmax: top,
    },
    z: placesWl.map((_, up) =>
      Float32Array.from(placesWl, (_, right) =>
        upright ? valueAt(up, right) : valueAt(right, up),
      ),
    ),
    colorscale: mean ? LEVEL_COLOURS : signed,
    colorbar: {
      title: { text: `${mean ? "Mean intensity" : "Field"}, spreading removed`, side: "right" },
      ...{ thickness: 14, outlinewidth: 0, x: 0.89 },
    },
  };
  const points = ([along, across], marker) => ({
    ...(upright ? { x: across, y: along } : { x: along, y: across }),
    ...{ mode: "markers", marker },
  });
  const elements = points(picture.placesWl, {
    color: "#000",
    size: 6,
    line: { color: "#fff", width: 1 },
  });
  const signs = {
    symbol: sign > 0 ? "cross-thin" : "line-ew",
    size: 6,
    line: { color: "#000", width: 1 },
  };
  const images = sign
    ? [points(imagesWl, { symbol: "circle-open", color: "#000", size: 9 }), points(imagesWl, signs)]
    : [];
  const [right, up] = upright ? axes.toReversed() : axes;
  const axis = (name) => ({
    title: { text: `${name} (λ)` },
    range: [-spanWl / 2, spanWl / 2],
    constrain: "domain",
    showgrid: false,
  });
  return {
    data: [map, elements, ...images],
    layout: { xaxis: axis(right), yaxis: { ...axis(up), scaleanchor: "x" } },
  };
}
