// Paints each element's amplitude and phase: two small charts, cheap enough for a drag.

import { makeSvg } from "../lib/dom.js";
import { unpack } from "../state/numbers.js";
import { fontPx } from "./look.js";
import { offerFigure } from "./report.js";

function reportFigure(amplitude, phase) {
  const x = Array.from(amplitude, (_, k) => k + 1);
  const stems = (y, yaxis) => [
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
      marker: { color: "--curve", size: x.length > 64 ? 3 : 7 },
    },
  ];
  const dtick = [1, 2, 4, 8, 16].find((step) => x.length <= 16 * step);
  return {
    data: [...stems(amplitude, "y2"), ...stems(phase, "y")],
    layout: {
      xaxis: { title: { text: "Element" }, range: [0.5, x.length + 0.5], dtick, showgrid: false },
      yaxis: { title: { text: "Phase (°)" }, domain: [0, 0.45], range: [-180, 180], dtick: 90 },
      yaxis2: { title: { text: "Amplitude" }, domain: [0.55, 1], range: [0, 1], dtick: 0.25 },
    },
  };
}

export function paintCurrents(container, spec) {
  const [amplitude, phase] = [unpack(spec.amplitude), unpack(spec.phase)];
  offerFigure(container, () => reportFigure(amplitude, phase));
  const [em, width, height] = [fontPx(container), container.clientWidth, container.clientHeight];
  const [left, right] = [3.6 * em, width - em];
  const pitch = (right - left) / amplitude.length;
  const xOf = (k) => (left + (k + 0.5) * pitch).toFixed(1);
  const text = (x, y, words, anchor) => makeSvg("text", { x, y, "text-anchor": anchor }, words);
  const chartPx = (height - 5.2 * em) / 2;

  function chart(top, title, values, ticks) {
    const levels = Object.values(ticks);
    const [low, high] = [Math.min(...levels), Math.max(...levels)];
    const yOf = (value) => (top + ((high - value) / (high - low)) * chartPx).toFixed(1);
    const path = (name, thickness, each) =>
      makeSvg("path", {
        class: name,
        "stroke-width": thickness,
        d: Array.from(values, each).join(""),
      });
    return [
      text(left, top - 0.8 * em, title, "start"),
      ...Object.entries(ticks).map(([words, at]) => text(left - 5, yOf(at), words, "end")),
      makeSvg("path", {
        class: "rule",
        d: levels.map((at) => `M${left} ${yOf(at)}H${right}`).join(""),
      }),
      path("stem", Math.min(pitch / 2, 2), (value, k) => `M${xOf(k)} ${yOf(0)}V${yOf(value)}`),
      path("dot", Math.min(Math.max(pitch, 2), 7), (value, k) => `M${xOf(k)} ${yOf(value)}h0`),
    ];
  }

  const last = amplitude.length - 1;
  container.replaceChildren(
    makeSvg(
      "svg",
      { class: "overlay currents", "font-size": em, "aria-hidden": true },
      ...chart(1.5 * em, "Amplitude", amplitude, { 0: 0, 1: 1 }),
      ...chart(3.5 * em + chartPx, "Phase", phase, { "−180°": -180, "0°": 0, "180°": 180 }),
      ...[...new Set([0, last])].map((k) =>
        text(xOf(k), height - 0.7 * em, String(k + 1), "middle"),
      ),
      last ? text((left + right) / 2, height - 0.7 * em, "element", "middle") : "",
    ),
  );
}
