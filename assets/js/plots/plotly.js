// Draws a figure into a container with Plotly, in the page's look.

import { make } from "../dom.js";
import { fontPx, styled, weight } from "./look.js";

export const touchFirst = matchMedia("(pointer: coarse)");

const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: false };
const AXIS = { gridcolor: "--grid", linecolor: "--grid", zeroline: false, automargin: true };

const plots = new Map();

/** The plot in a container: Plotly's `graph`, and the `figure` that it was last given. */
export const plotIn = (container) => plots.get(container);

export const drawnPlots = () => [...plots.values()];

function mount(container, config) {
  const graph = make("div", { class: "graph" });
  const reset = make("button", { type: "button", class: "reset-zoom", hidden: "" }, "Reset view");
  container.prepend(graph);
  container.after(reset);
  const plot = { container, graph, reset, config: { ...CONFIG, ...config }, revision: 1 };
  reset.addEventListener("click", () => {
    reset.hidden = true;
    plot.revision += 1;
    plot.camera = null;
    drawFigure(container, plot.figure);
  });
  plots.set(container, plot);
  return plot;
}

/** The whole of a figure, for the screen or for a file. */
export function dressed({ data, layout }, { theme, heavy, font, ...size }) {
  const titled = (axis = {}) => ({ ...AXIS, ...axis, title: { standoff: 4, ...axis.title } });
  const whole = {
    paper_bgcolor: "--panel",
    plot_bgcolor: "--panel",
    font: { color: "--text", size: font, family: "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" },
    hoverlabel: { bgcolor: "--panel", bordercolor: "--muted", font: { color: "--text" } },
    margin: { l: 6, r: 6, t: 6, b: 6 },
    showlegend: false,
    ...(!layout.polar && !layout.scene && { xaxis: titled(layout.xaxis), yaxis: titled(layout.yaxis) }),
    ...size,
  };
  const { xaxis, yaxis } = whole;
  return styled({ data, layout: { ...whole, ...layout, ...(xaxis && { xaxis, yaxis }) } }, theme, heavy);
}

export async function drawFigure(container, figure, config = {}) {
  const plot = plots.get(container) ?? mount(container, config);
  const first = !plot.figure;
  plot.figure = figure;
  const { data, layout } = dressed(figure, {
    theme: document.documentElement.dataset.theme,
    heavy: weight(),
    font: fontPx(),
    width: container.clientWidth,
    height: container.clientHeight,
  });
  // The user's zoom lasts until the axes mean something else.
  const revision = `${plot.revision} ${layout.uirevision ?? ""}`;
  if (revision !== plot.graph.layout?.uirevision) plot.reset.hidden = true;
  layout.uirevision = revision;
  if (layout.scene && plot.camera) layout.scene.camera = plot.camera();
  // A finger on a 2D plot scrolls the page.
  if (touchFirst.matches && !layout.scene) layout.dragmode = false;
  await Plotly.react(plot.graph, data, layout, plot.config);
  const scene = plot.graph._fullLayout.scene?._scene;
  // Plotly's own record of the camera misses a turn by touch, or one still under way.
  plot.camera = scene && (() => scene.getCamera());
  if (first) {
    plot.graph.on("plotly_relayout", () => (plot.reset.hidden = false));
    for (const event of ["plotly_relayout", "plotly_relayouting"]) {
      plot.graph.on(event, () => container.dispatchEvent(new Event("axeschange")));
    }
  }
  container.dispatchEvent(new Event("axeschange"));
}

/** Calls back with the place of a click, in pixels within the container. A drag is no click. */
export function onClick(container, clicked) {
  container.addEventListener("pointerdown", (down) => {
    const finish = (up) => {
      if (Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) > 4) return;
      if (up.type !== "pointerup" || down.button !== 0) return;
      const { left, top } = container.getBoundingClientRect();
      clicked(up.clientX - left, up.clientY - top);
    };
    // Plotly covers the page while the button is down, so the release lands elsewhere.
    addEventListener("pointerup", finish, { once: true });
  });
}
