// Theme, projector, embed and phone modes. The stylesheets do the work, from attributes on the root.

import { onAction } from "../lib/actions.js";
import { byId, setAttributes } from "../lib/dom.js";
import { config } from "../state/config.js";
import { link } from "../state/link.js";
import { learn, state, update, watch } from "../state/store.js";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const narrowWindow = matchMedia("(max-width: 900px), (max-height: 500px) and (pointer: coarse)");
const narrowFrame = matchMedia("(max-width: 600px)");
// A phone on its side.
const lowWindow = matchMedia("(max-height: 500px) and (min-width: 601px)");

export function applyTheme() {
  const dark = state.theme === "dark" || (state.theme !== "light" && systemIsDark.matches);
  setAttributes(document.documentElement, { "data-theme": dark ? "dark" : "light" });
  learn({ dark });
}

function apply() {
  const { projector, embed, view, digits } = state;
  // An iframe is too low for the phone's single column, so it keeps its sidebar for longer.
  const narrow = (embed === "1" ? narrowFrame : narrowWindow).matches;
  const probing = config.probingViews.includes(view);
  const hasSpectra = state.sources != null && ["sweep", "directions"].includes(state.receive);
  const modes = {
    projector,
    embed,
    view,
    digits,
    narrow,
    low: narrow && lowWindow.matches,
    probing,
    receiving: state.sources != null,
    // Whether it is the plot that a phone keeps in sight.
    "polar-leads":
      { pattern: true, elements: true, design: state.tool === "nulls", receive: !hasSpectra }[
        view
      ] ?? false,
  };
  byId("receive-plot-panel").classList.toggle("lead", hasSpectra);
  const attributes = Object.entries(modes).map(([name, value]) => [`data-${name}`, value]);
  setAttributes(document.documentElement, Object.fromEntries(attributes));
  setAttributes(byId("projector"), { "aria-pressed": projector === "1" });
  applyTheme();
}

/** @param {boolean} folded whether a phone's card keeps its figures alone, without the plot */
function fold(folded) {
  document.documentElement.toggleAttribute("data-folded", folded);
  setAttributes(byId("fold"), { "aria-expanded": !folded });
}

export function startRoom() {
  systemIsDark.addEventListener("change", applyTheme);
  for (const query of [narrowFrame, narrowWindow, lowWindow])
    query.addEventListener("change", apply);
  watch(["theme", "projector", "embed", "view", "tool", "digits", "sources", "receive"], apply);
  apply();
  onAction("projector", () => update({ projector: state.projector === "1" ? "0" : "1" }));
  onAction("fold", () => fold(!document.documentElement.hasAttribute("data-folded")));
  // On a phone, a panel that fills the window takes the folding plot's place.
  watch(["panel"], () => state.panel != null && fold(false));
  // A phone has a view's picture and its explanation at the top, and “Why?” far below.
  watch(["view"], () => document.documentElement.dataset.narrow === "true" && scrollTo(0, 0));
  const pointOut = () =>
    state.embed === "1" && (byId("open-full").href = link({ ...state, embed: "0" }));
  watch(null, pointOut);
  pointOut();
}
