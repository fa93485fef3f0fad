// @ts-check
// The elements' amplitudes and phases as a Plotly figure, for an export.

import { brief } from "../state/numbers.js";

/**
 * An amplitude to three figures, but a binomial coefficient in full.
 * @param {number} amplitude
 */
export function amplitudeText(amplitude) {
  if (amplitude >= 1e5) return amplitude.toExponential(0).replace("+", "");
  return brief(amplitude, amplitude < 10 ? 2 : amplitude < 100 ? 1 : 0);
}

/**
 * @param {number[]} amplitudes as they are shown
 * @param {ArrayLike<number>} phasesDeg
 * @param {number[]} range of the phases
 * @param {boolean} toEdge whether the edge element is at 1, and not the largest
 */
export function currentsFigure(amplitudes, phasesDeg, range, toEdge) {
  const x = amplitudes.map((_, k) => k + 1);
  /** @type {(y: ArrayLike<number>, yaxis: string, text?: string[]) => object[]} */
  const stems = (y, yaxis, text) => [
    {
      type: "bar",
      x,
      y,
      yaxis,
      width: Math.min(x.length / 320, 0.5),
      marker: { color: "--curve" },
    },
    {
      ...{ x, y, yaxis, mode: "markers", cliponaxis: false },
      ...(text && { mode: "markers+text", text, textposition: "top center" }),
      marker: { color: "--curve", size: x.length > 64 ? 3 : 7 },
    },
  ];
  const labels = toEdge && x.length <= 16 ? amplitudes.map(amplitudeText) : undefined;
  const dtick = [1, 2, 4, 8, 16].find((step) => x.length <= 16 * step);
  return {
    data: [...stems(amplitudes, "y2", labels), ...stems(phasesDeg, "y")],
    layout: {
      xaxis: { title: { text: "Element" }, range: [0.5, x.length + 0.5], dtick, showgrid: false },
      yaxis: { title: { text: "Phase (°)" }, domain: [0, 0.45], range, dtick: 90 },
      yaxis2: {
        title: { text: toEdge ? "Amplitude ÷ edge" : "Amplitude" },
        ...{ domain: [0.55, 1], range: [0, Math.max(...amplitudes)], nticks: 5 },
      },
    },
  };
}
