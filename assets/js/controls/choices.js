// The drop-down lists, the view tabs, presets and Reset.

import { buttonsOf, onAction } from "../lib/actions.js";
import { byId, setAttributes, setText } from "../lib/dom.js";
import { notify, report } from "../lib/messages.js";
import { readQuery } from "../server/links.js";
import { carriedSources, carriedSteering } from "../state/carried-steering.js";
import { config } from "../state/config.js";
import { jump } from "../state/link.js";
import { defaults, facts, parameterNames, pick, state, update, watch } from "../state/store.js";
import { openTable } from "./element-table.js";
import { clearBoxes } from "./number-controls.js";
import { stopSweep } from "./sweep.js";

// These belong to the room and not to the picture, so nothing but the user changes them.
const ROOM = ["theme", "projector", "embed"];

export const pictureNames = () => parameterNames().filter((name) => !ROOM.includes(name));

/** Replaces a set of parameters at a stroke. */
export function startOver(changes) {
  stopSweep();
  notify("");
  jump(changes);
  clearBoxes();
}

let resetsInstead = () => false;

/** While `reset` gives true, it does the work of the Reset button. */
export const takeOverReset = (reset) => (resetsInstead = reset);

// By geometry, the array that it last had. Coming back to one finds it as it was left,
// but for the steering.
const designs = {};

// The last geometry that had sliders, which is the way back from a table.
let generated = "linear";

/** The present array in a geometry that it has not had yet, before it is steered. */
const firstDesign = (geometry) => ({
  ...pick(state, config.arrayParameters),
  ...defaults(["elements", "off", "scan", "scan_phi", "null_at", "zeros", "sector"]),
  ...defaults(["gains", "offsets", "keep_at"]),
  ...(config.syntheses.includes(state.weighting) && defaults(["weighting"])),
  geometry,
  n: geometry === "planar" ? Math.min(state.n, config.planarN.limits[1]) : state.n,
  beta: geometry === "linear" ? 0 : null,
});

export function changeGeometry(geometry) {
  const [known, was] = [designs[geometry], state.n];
  if (!known && geometry === "custom") return openTable();
  const design = known ?? firstDesign(geometry);
  startOver({
    ...design,
    ...carriedSteering(state, design),
    ...carriedSources(state, design),
    ...pick(state, config.realParameters),
    // An older link does not say where its measured angles count from.
    ...(state.measured && {
      measured_from: state.measured_from ?? (facts.line ? "axis" : "broadside"),
    }),
    probe: null,
  });
  if (!known && state.n < was)
    notify(`A planar array has at most ${state.n} elements a side, so N is now ${state.n}.`);
}

function choose(name, value) {
  if (name === "geometry") return changeGeometry(value);
  const most = config.mostWithZeros;
  if (name !== "weighting" || value !== "zeros" || state.n <= most)
    return update({ [name]: value });
  update({ weighting: value, n: most, zeros: null });
  notify(`Zeros can be chosen for at most ${most} elements, so N is now ${most}.`);
}

function rememberDesign() {
  designs[state.geometry] = pick(state, config.arrayParameters);
  if (state.geometry !== "custom") generated = state.geometry;
  setText(byId("leave-table"), `Back to the ${generated} array`);
}

async function choosePreset(query) {
  const array = query && (await readQuery(query, [...config.arrayParameters, "lengths"]));
  if (!array) return;
  startOver({ ...array, probe: null });
  byId("preset-select").value = query;
}

/** That view is about the element, whose control is otherwise folded away. */
function unfoldForMultiplication() {
  const settings = byId("array-settings");
  let unfolded = false;
  const follow = () => {
    if (unfolded) settings.open = false;
    unfolded = state.view === "multiplication" && !settings.open;
    if (unfolded) settings.open = true;
  };
  watch(["view"], follow);
  follow();
}

export function startChoices() {
  const selects = parameterNames()
    .map((name) => [name, byId(`${name}-select`)])
    .filter(([, select]) => select);
  const show = () => {
    for (const [name, select] of selects) select.value = state[name];
    for (const tab of buttonsOf("view")) {
      setAttributes(tab, { "aria-current": tab.dataset.value === state.view && "page" });
    }
  };
  for (const [name, select] of selects) {
    select.addEventListener("change", () => choose(name, select.value));
  }
  watch(config.arrayParameters, rememberDesign);
  rememberDesign();
  const preset = byId("preset-select");
  preset.addEventListener("change", () => choosePreset(preset.value).catch(report));
  watch(config.arrayParameters, () => preset.value && (preset.value = ""));
  watch([...selects.map(([name]) => name), "view"], show);
  show();
  unfoldForMultiplication();
  onAction("why", (place) => {
    const [view, angleDeg] = place.split(" ");
    startOver({ view, probe: Number(angleDeg), panel: null });
  });
  onAction("use-linear", (_, button) =>
    changeGeometry(button?.closest("#needs-line-panel") ? "linear" : generated),
  );
  onAction("reset", () => {
    if (resetsInstead()) return;
    startOver({ ...defaults(pictureNames()), view: state.view });
    for (const geometry of Object.keys(designs))
      if (geometry !== "linear") delete designs[geometry];
  });
}
