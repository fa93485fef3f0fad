// The export dialog: plots as pictures, numbers as CSV, and the array as Python.

import { onAction } from "../lib/actions.js";
import { byId, download, isShown, make, setText } from "../lib/dom.js";
import { reportPicture, reportablePlots } from "../plots/report.js";
import { ask } from "../server/connection.js";
import { parameterNames, queryOf } from "../state/store.js";
import { stopSweep } from "./sweep.js";

const fetchText = async (what) =>
  (await ask("export", { what, query: queryOf(parameterNames()) })).text;

/** Away from its neighbours, a polar plot must name its own plane. */
export function titleOf({ container }) {
  const title = container.closest(".panel").querySelector("h2").textContent;
  const { kind, plane } = container.dataset;
  return kind === "polar" && !title.includes(plane) ? `${title} (${plane})` : title;
}

function rowOf(plot) {
  const button = (format) =>
    make(
      "button",
      {
        type: "button",
        "data-action": "export-plot",
        "data-value": `${plot.container.id}.${format}`,
        "aria-label": `${format.toUpperCase()} of ${titleOf(plot)}`,
      },
      format.toUpperCase(),
    );
  return make(
    "div",
    { class: "dialog-row" },
    make("span", {}, titleOf(plot)),
    button("svg"),
    button("png"),
  );
}

onAction("export-open", async () => {
  stopSweep();
  const rows = reportablePlots()
    .filter(({ container }) => isShown(container))
    .map(rowOf);
  byId("export-plots").replaceChildren(
    ...(rows.length ? rows : [make("p", { class: "note" }, "This view has none.")]),
  );
  setText(byId("snippet"), "");
  byId("export").showModal();
  setText(byId("snippet"), await fetchText("snippet"));
});

onAction("export-plot", async (file) => {
  const [id, format] = file.split(".");
  // The curves and the caption belong to one frame only once the picture has caught up.
  while (["moving", "waiting", "drawing"].includes(document.body.dataset.stage))
    await new Promise(requestAnimationFrame);
  const caption = byId("live-caption").textContent;
  const plot = reportablePlots().find(({ container }) => container.id === id);
  download(`beamroom-${file}`, await reportPicture(plot, format, titleOf(plot), caption));
});

onAction("export-csv", async (what) => {
  const text = (await fetchText(what)).replace(/^\uFEFF/, "");
  // Without the mark, spreadsheets misread λ and °.
  download(`beamroom-${what}.csv`, new Blob(["\uFEFF", text], { type: "text/csv" }));
});
