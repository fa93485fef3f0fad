// @ts-check
// The list of sources in the Receive view: a row for each, with its angle and its strength.

import { onAction } from "../lib/actions.js";
import { byId, make, setAttributes, setText } from "../lib/dom.js";
import { config } from "../state/config.js";
import { brief, modulo, readNumber, rounded, tidy } from "../state/numbers.js";
import { sourceName, sourcesOf, withAnotherSource, withSource } from "../state/sources.js";
import { aimInCut } from "../state/steering.js";
import { facts, isLocked, state, update, watch } from "../state/store.js";
import { holdWhileRepeating, letGo, takeHold } from "./hand.js";
import { onSlide } from "./slide.js";

const SLIDER_DB = [-20, 60];
const ANGLES_DEG = [-180, 360];
const GAP_DEG = 25;

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (byId(id));
const turned = (/** @type {number} */ angleDeg) =>
  tidy(state.ref === "broadside" && facts.line ? 90 - angleDeg : angleDeg);

/** What each box holds: `shown` turns a stored value into the box's, and back. */
const FIELDS = {
  angleDeg: { label: "angle", unit: "°", shown: turned, limits: () => ANGLES_DEG },
  snrDb: { label: "SNR", unit: "dB", shown: tidy, limits: () => config.receiving.snrDb },
};

/**
 * @param {number} index
 * @param {keyof typeof FIELDS} field
 */
function boxOf(index, field) {
  const { label, unit, shown, limits } = FIELDS[field];
  const named = { "aria-label": `${sourceName(index)}: ${label}`, "data-field": field };
  const box = make("input", { type: "text", autocomplete: "off", ...named });
  const commit = () => {
    const source = sourcesOf(state.sources)[index];
    if (!source || box.value === brief(shown(source[field]))) return;
    const [value, [low, high]] = [shown(readNumber(box.value, unit) ?? NaN), limits()];
    const fits = value >= low && value <= high;
    if (fits) update(withSource(state, index, { [field]: value }));
    if (fits) return show();
    const [first, last] = [low, high].map(shown).sort((a, b) => a - b);
    const range = `${brief(first)} to ${brief(last)}${unit === "°" ? unit : ` ${unit}`}`;
    setAttributes(box, { "aria-invalid": true });
    setText(element("sources-message"), `Enter an ${label} from ${range}.`);
  };
  box.addEventListener("blur", commit);
  box.addEventListener("keydown", (/** @type {KeyboardEvent} */ { key }) => {
    if (key === "Enter") commit();
    if (key === "Escape") show();
  });
  return [box, make("span", { class: "unit" }, unit)];
}

/** @param {number} index */
function sliderOf(index) {
  const slider = make("input", { type: "range", "aria-label": `${sourceName(index)}: strength` });
  const slid = (/** @type {number} */ snrDb) => update(withSource(state, index, { snrDb }));
  onSlide(slider, slid, show);
  slider.addEventListener("keydown", holdWhileRepeating);
  slider.addEventListener("pointerdown", () => {
    takeHold();
    const lifted = new AbortController();
    const release = () => (lifted.abort(), letGo());
    for (const type of ["pointerup", "pointercancel"])
      addEventListener(type, release, { signal: lifted.signal });
  });
  return slider;
}

/** @param {number} index */
function rowOf(index) {
  const remove = { type: "button", class: "icon", "data-action": "remove-source" };
  const named = { "data-value": index, "aria-label": `Remove: ${sourceName(index)}` };
  return make(
    "div",
    { class: "control-row" },
    make("span", { class: "badge", title: sourceName(index) }, index ? String(index) : "W"),
    ...boxOf(index, "angleDeg"),
    sliderOf(index),
    ...boxOf(index, "snrDb"),
    make("button", { ...remove, ...named }, "×"),
  );
}

function show() {
  const [rows, sources] = [element("source-rows"), sourcesOf(state.sources)];
  while (rows.childElementCount > sources.length) rows.lastElementChild?.remove();
  sources.forEach(({ angleDeg, snrDb }, k) => {
    const row = rows.children[k] ?? rows.appendChild(rowOf(k));
    const [angle, slider, snr] = row.querySelectorAll("input");
    const [min, max] = [
      Math.min(SLIDER_DB[0], Math.floor(snrDb)),
      Math.max(SLIDER_DB[1], Math.ceil(snrDb)),
    ];
    if (!facts.moving || !slider.min) setAttributes(slider, { min, max });
    setAttributes(slider, { "aria-valuetext": `${brief(snrDb)} dB` });
    [angle.value, slider.value, snr.value] = [brief(turned(angleDeg)), String(snrDb), brief(snrDb)];
    for (const box of [angle, snr]) setAttributes(box, { "aria-invalid": false });
  });
  setText(element("sources-message"), "");
  element("add-source").hidden = isLocked("sources");
}

/** On the beam if that is free, or else at the first free place beside it. */
function freeAngleDeg() {
  const isLine = state.geometry === "linear" || (state.geometry === "custom" && facts.line);
  const middleDeg = isLine ? 90 : 0;
  const aimDeg = state.geometry === "custom" ? middleDeg : rounded(aimInCut(state).angleDeg, 0);
  const taken = sourcesOf(state.sources).map(({ angleDeg }) => angleDeg);
  const places = Array.from({ length: 40 }, (_, k) =>
    k ? middleDeg - 80 + modulo(aimDeg - middleDeg + 80 - k * GAP_DEG, 161) : aimDeg,
  );
  return places.find((at) => taken.every((other) => Math.abs(at - other) > 6)) ?? aimDeg;
}

export function startSourceRows() {
  onAction("add-source", () => update(withAnotherSource(state, freeAngleDeg())));
  onAction("remove-source", (/** @type {string} */ index) => {
    update(withSource(state, Number(index), null));
    element("add-source").focus();
  });
  watch(["sources", "ref", "line", "locked"], show);
  show();
}
