// A plot as a file for a report: light, of a fixed size, with its parameters and a legend.

import { plotlyText } from "../lib/xml-text.js";
import { curveNames, letterOf } from "../server/pins.js";
import { brief } from "../state/numbers.js";
import { facts, state } from "../state/store.js";
import { insetForExport } from "./array-inset.js";
import { plotlyArrival } from "./arrival.js";
import { colourBarOf, drawnPlots, dressed } from "./plotly.js";

const WIDTH_PX = 800;
const MARGIN = { l: 70, r: 40, t: 130, b: 60 };
const LINE_CHARACTERS = 80;

const offered = new Map();

/** A picture that is drawn without Plotly gives `compose`, which makes its figure, or null. */
export const offerFigure = (container, compose) => offered.set(container, compose);

/** Every plot that can be saved: its `container`, and its `figure` or a way to `compose` it. */
export const reportablePlots = () => [
  ...drawnPlots(),
  ...[...offered].flatMap(([container, compose]) => (compose ? [{ container, compose }] : [])),
];

function wrapped(text) {
  const lines = text.match(new RegExp(`\\S.{0,${LINE_CHARACTERS}}(?=\\s|$)|\\S+`, "g"));
  return lines.map(plotlyText).join("<br>");
}

function radiusKey({ title, low, high }) {
  return `Radius and colour: ${title} from ${brief(low)} to ${brief(high)}`;
}

function blobOf(dataUrl) {
  const comma = dataUrl.indexOf(",");
  const body = dataUrl.slice(comma + 1);
  if (dataUrl.startsWith("data:image/svg"))
    return new Blob([decodeURIComponent(body)], { type: "image/svg+xml" });
  return new Blob([Uint8Array.from(atob(body), (character) => character.charCodeAt(0))], {
    type: "image/png",
  });
}

/** Where curves share a plot, each is named by what tells it from the others. */
function withCurveNames(data) {
  if (!data.some(({ uid }) => uid?.startsWith("pin"))) return data;
  const { live, pins } = curveNames();
  const names = { live0: `Live: ${live}` };
  for (const [slot, name] of Object.entries(pins))
    names[`pin${slot}`] = `${letterOf(slot)}: ${name}`;
  return data.map((trace) => ({ ...trace, name: names[trace.uid] ?? trace.name }));
}

/** A cut is made afresh, since the file has room for other markers than the screen. */
function sourceOf({ container, figure, compose }) {
  if (!figure?.figureIn) return figure ?? compose();
  const heightPx = container.dataset.kind === "polar" ? 560 : 390;
  return figure.figureIn({ widthPx: WIDTH_PX, heightPx, em: 14, heavy: 1.1, forFile: true });
}

export async function reportPicture(plot, format, title, caption) {
  await plotlyArrival;
  const isCut = Boolean(plot.container.dataset.kind);
  const source = sourceOf(plot);
  const inset = plot.container.querySelector(".array-inset") && insetForExport();
  const data = withCurveNames([...source.data, ...(inset ? [inset.trace] : [])]).map((trace) => ({
    ...trace,
    name: trace.name && wrapped(trace.name),
  }));
  // A pin's long name gives each entry of the legend a row of its own.
  const entries = data.flatMap(({ name }) => name?.split("<br>") ?? []);
  const pinned = data.some(({ uid }) => uid?.startsWith("pin"));
  const hasLegend = isCut || Boolean(source.hasLegend);
  const legendPx = hasLegend ? 20 + 24 * (pinned ? entries.length : 3) : 0;
  const reference =
    isCut && facts.line && state.ref === "broadside" ? "; angles from broadside" : "";
  const level =
    source.scale && source.layout.polar && state.level !== "peak"
      ? `; radius: ${source.scale.title}`
      : "";
  const colourBar = colourBarOf(source);
  const round = source.layout.polar || source.layout.scene || colourBar;
  const plotPx = round ? 500 : 330;
  const size = { width: WIDTH_PX, height: MARGIN.t + plotPx + MARGIN.b + legendPx };
  const figure = dressed({ ...source, data }, { theme: "light", heavy: 1.1, font: 14, ...size });
  const { layout } = figure;
  if (plot.scene) layout.scene.camera = plot.scene.getCamera();
  Object.assign(layout, inset?.axes);
  Object.assign(layout, {
    title: {
      text: plotlyText(title),
      subtitle: {
        text:
          wrapped(caption + reference + level) +
          (layout.scene ? `<br>${radiusKey(source.scale)}` : ""),
      },
      x: 0.5,
      y: 1,
      yanchor: "top",
      pad: { t: 30 },
    },
    margin: { ...MARGIN, r: colourBar ? 90 : MARGIN.r, b: MARGIN.b + legendPx, autoexpand: false },
    showlegend: hasLegend,
    legend: {
      orientation: "h",
      x: 0.5,
      xanchor: "center",
      y: -MARGIN.b / plotPx,
      yanchor: "top",
      maxheight: legendPx + 40,
    },
  });
  return blobOf(
    await Plotly.toImage(figure, { format, ...size, scale: format === "png" ? 2.5 : 1 }),
  );
}
