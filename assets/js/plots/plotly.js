// Draws a figure into a container with Plotly, in the page's look.

import { make } from "../lib/dom.js";
import { hasTurn } from "./arrival.js";
import { fontPx, styled, weight } from "./look.js";
import { forgetRanges, sceneOf } from "./projections.js";
import { drawStandIn, removeStandIn } from "./stand-in.js";

const touchFirst = matchMedia("(pointer: coarse)");

const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: false,
};
const AXIS = {
  ...{ gridcolor: "--grid", linecolor: "--grid", zeroline: false, layer: "below traces" },
  // The ticks keep the labels clear of markers at the edge.
  ...{ ticks: "outside", ticklen: 4, tickangle: 0, tickcolor: "--grid" },
};

const plots = new Map();
const axesListeners = new Map();

/** The plot in a container: Plotly's `graph`, and the `figure` that it was last given. */
export const plotIn = (container) => plots.get(container);

export const drawnPlots = () => [...plots.values()];

/** Not an event, whose listener's errors would never reach the painter. */
export const onAxesChange = (container, listener) => axesListeners.set(container, listener);

/** Has the schedule paint a plot again. */
export const outdate = (container) => container.dispatchEvent(new Event("outdated"));

function mount(container, config) {
  const graph = make("div", { class: "graph" });
  const reset = make("button", { type: "button", class: "reset-zoom", hidden: "" }, "Reset view");
  container.prepend(graph);
  container.closest(".panel").querySelector(".fill").before(reset);
  const plot = { container, graph, reset, config: { ...CONFIG, ...config } };
  reset.addEventListener("click", () => plot.figure.view.set(null));
  graph.addEventListener("pointerleave", () => dropStaleHover(graph));
  plots.set(container, plot);
  return plot;
}

/** Throws Plotly's drawing away, so that the next figure starts afresh. */
export function forgetDrawing(container) {
  const plot = plots.get(container);
  Plotly.purge(plot.graph);
  [plot.scene, plot.listening] = [null, false];
}

export const colourBarOf = ({ data }) =>
  data.map((trace) => trace.colorbar ?? trace.marker?.colorbar).find(Boolean);

/** Margins follow from the type size alone, so that axes hold still as their labels change. */
function withAxes({ data, layout }, em, widthPx) {
  const axes = Object.fromEntries(
    Object.entries(layout)
      .filter(([name]) => /^[xy]axis/.test(name))
      .map(([name, axis]) => [
        name,
        { ...AXIS, ...axis, title: { ...axis.title, font: { size: em } } },
      ]),
  );
  const { xaxis, yaxis } = axes;
  const room = (axis, bare, titled) =>
    (axis.visible === false ? 0.5 : axis.title.text ? titled : bare) * em;
  const margin = {
    l: room(yaxis, 3, 4.3),
    r: colourBarOf({ data }) ? 5.4 * em : room(xaxis, 1.6, 1.6),
    t: 0.8 * em,
    b: room(xaxis, 2, 3.5),
  };
  // A narrow plot has room for fewer labels.
  const pxPerUnit = (widthPx - margin.l - margin.r) / Math.abs(xaxis.range?.[1] - xaxis.range?.[0]);
  const widest = Math.max(...(xaxis.range ?? []).map((end) => String(Math.round(end)).length));
  const labelPx = 0.65 * em * (widest + (xaxis.ticksuffix?.length ?? 0));
  if (xaxis.dtick > 0)
    xaxis.dtick *= Math.max(Math.ceil(labelPx / (xaxis.dtick * pxPerUnit)), 1) || 1;
  return { ...layout, ...axes, margin };
}

/** The whole of a figure, for the screen or for a file. */
export function dressed(figure, { theme, heavy, font, ...size }) {
  const layout = {
    paper_bgcolor: "--panel",
    plot_bgcolor: "--panel",
    font: {
      color: "--text",
      size: font,
      family: "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif",
    },
    hoverlabel: { bgcolor: "--panel", bordercolor: "--muted", font: { color: "--text" } },
    showlegend: false,
    ...size,
    ...(figure.layout.xaxis ? withAxes(figure, font, size.width) : figure.layout),
  };
  return styled({ data: figure.data, layout }, theme, heavy);
}

/** Plotly keeps its label if a click has put a handle under the pointer, and redraws it later. */
function dropStaleHover(graph) {
  if (graph.querySelector(".hovertext") && !graph.matches(":hover")) Plotly.Fx.unhover(graph);
}

/**
 * A figure that the user can zoom or turn has a `view`: whether it `isChanged`, and a function to
 * `set` it from Plotly's layout, or back to the usual one from null.
 */
export async function drawFigure(container, figure, config = {}) {
  const plot = plots.get(container) ?? mount(container, config);
  plot.figure = figure;
  plot.reset.hidden = !figure.view?.isChanged;
  container.style.setProperty("--weight", weight(container));
  const { data, layout } = dressed(figure, {
    theme: document.documentElement.dataset.theme,
    heavy: weight(container),
    font: fontPx(container),
    width: container.clientWidth,
    height: container.clientHeight,
  });
  if (!hasTurn("cut", container)) {
    drawStandIn(plot.graph, data, layout);
    return axesListeners.get(container)?.();
  }
  // A finger on a 2D plot scrolls the page.
  if (touchFirst.matches && !layout.scene) layout.dragmode = false;
  if (layout.scene) layout.scene.dragmode = "pan";
  forgetRanges(plot.graph);
  const drawing = Plotly.react(plot.graph, data, layout, plot.config);
  plot.scene?.flush();
  await drawing;
  removeStandIn(plot.graph);
  dropStaleHover(plot.graph);
  plot.scene = sceneOf(plot.graph);
  plot.scene?.makeTurntable();
  plot.scene?.skipPicking();
  plot.scene?.leaveLossToThePage();
  if (!plot.listening) {
    plot.listening = true;
    plot.graph.on("plotly_relayout", () => plot.figure.view?.set(plot.graph.layout));
    for (const event of ["plotly_relayout", "plotly_relayouting"]) {
      plot.graph.on(event, () => axesListeners.get(container)?.());
    }
  }
  axesListeners.get(container)?.();
}

/** Calls back with the place of a click, in pixels within the container, and what it met. */
export function onClick(container, clicked) {
  container.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || down.target.closest("[data-switches], [data-grip]")) return;
    const listening = new AbortController();
    // Plotly covers the page while the button is down, so the rest lands elsewhere.
    const listen = (type, heard) => addEventListener(type, heard, { signal: listening.signal });
    const strayed = ({ clientX, clientY }) =>
      Math.hypot(clientX - down.clientX, clientY - down.clientY) > 4;
    listen("pointermove", (move) => strayed(move) && listening.abort());
    listen("pointercancel", () => listening.abort());
    listen("pointerup", (up) => {
      listening.abort();
      const { left, top } = container.getBoundingClientRect();
      if (!strayed(up)) clicked(up.clientX - left, up.clientY - top, down.target);
    });
  });
}
