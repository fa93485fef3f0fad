// The sliders and their number boxes.

import { buttonsOf, onAction } from "../lib/actions.js";
import { byId, setAttributes, setText } from "../lib/dom.js";
import { addPainter } from "../plots/painters.js";
import { config } from "../state/config.js";
import { sizeNames } from "../state/lengths.js";
import { clamp, rounded, tidy } from "../state/numbers.js";
import { facts, learn, pick, state, update, watch } from "../state/store.js";
import { showElementsOff, startElementsOff } from "./elements-off.js";
import { startExplaining } from "./explain.js";
import { startOwnLists } from "./own-lists.js";
import {
  accepted,
  automatic,
  isInMetres,
  mayBeUnset,
  quantity,
  readTyped,
  setQuantity,
} from "./quantities.js";
import { onSlide } from "./slide.js";
import { stopSweep, sweptFrom } from "./sweep.js";

const TYPING_PAUSE_MS = 350;
// The start of a number, such as "−", "1/" or "2e".
const UNFINISHED = /^\s*(\w+\s*=)?\s*[-−–+]?\s*(0?[.,]?0*|[\d.,]+\s*(\/\s*0?|e[-+]?))\s*$/i;
const STEERING = ["beta", "scan"];
// These show something of other controls.
const FOLLOWERS = [...STEERING, "ny", "dy", "cut_phi", "sll"];
// Typing into another box may change these too.
const dependent = () => ["zeros", "lengths", ...sizeNames()];
const KEY_STEPS = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
};

const controls = [];

const keySteps = ({ key, shiftKey, altKey }) =>
  (KEY_STEPS[key] ?? 0) * (shiftKey ? 10 : 1) * (altKey ? 0.1 : 1);

/** The value some steps away, on the grid of steps. */
function stepped({ step, whole, logarithmic }, from, steps) {
  if (logarithmic) return Number((from * 10 ** (step * steps * 5)).toPrecision(3));
  const size = whole || Math.abs(steps) >= 1 ? step : step / 10;
  const count = Math.sign(steps) * Math.max(1, Math.round(Math.abs(steps)));
  return tidy(((steps > 0 ? Math.floor : Math.ceil)(rounded(from / size, 6)) + count) * size);
}

class NumberControl {
  constructor(name) {
    this.name = name;
    [this.box, this.slider, this.message] = ["box", "slider", "message"].map((part) =>
      byId(`${name}-${part}`),
    );
    this.error = "";
    this.editing = false;
    this.box.addEventListener("input", (event) => this.typed(event));
    this.box.addEventListener("focus", () => this.focused());
    this.box.addEventListener("blur", () => this.editing && this.commit(true));
    this.box.addEventListener("keydown", (event) => this.boxKey(event));
    if (this.slider)
      onSlide(
        this.slider,
        (at) => this.slid(at),
        () => this.show(),
      );
    this.slider?.addEventListener("keydown", (event) => this.sliderKey(event));
    this.slider?.addEventListener("pointerdown", () => this.grab());
  }

  set(value) {
    this.forgetTyping();
    setQuantity(this.name, value);
    this.show();
  }

  forgetTyping() {
    clearTimeout(this.timer);
    [this.editing, this.error] = [false, ""];
  }

  /** A sweep that rewrites this box would undo any selection in it. */
  focused() {
    const swept = sweptFrom();
    if (swept && (this.name in swept || FOLLOWERS.includes(this.name))) stopSweep();
  }

  typed({ data }) {
    const continues = this.editing && data?.length === 1 && this.box.value === this.text + data;
    const now = pick(state, STEERING.includes(this.name) ? STEERING : [this.name, ...dependent()]);
    if (!continues) this.before = now;
    if (!this.editing) this.original = now;
    this.text = this.box.value;
    this.editing = true;
    // Stopping shows every value again, but for one that is being edited.
    stopSweep();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.commit(false), TYPING_PAUSE_MS);
  }

  /** Until the entry is `finished`, the box is left as typed and may hold half a number. */
  commit(finished) {
    clearTimeout(this.timer);
    const text = this.box.value;
    const value = readTyped(this.name, text);
    const empty = !text.trim();
    const excused = value != null || empty || (!finished && UNFINISHED.test(text));
    this.error = excused ? "" : accepted(this.name, text);
    this.committing = true;
    if (value != null && isInMetres(this.name, text)) update({ lengths: "m" });
    if (value != null) setQuantity(this.name, value);
    else if (empty && finished && mayBeUnset(this.name)) update({ [this.name]: null });
    // On the way to a refused 300, a slow typist has passed through 3 and 30.
    else if (!excused) update(this.before);
    if (!excused) this.before = {};
    this.committing = false;
    if (finished && excused) this.editing = false;
    this.refusedAt = quantity(this.name).value;
    this.show();
  }

  boxKey(event) {
    if (event.key === "Enter" && this.editing) this.commit(true);
    if (event.key === "Escape" && this.editing) {
      update(this.original);
      this.forgetTyping();
      this.show();
    }
    if (!/Up|Down/.test(event.key) || !keySteps(event)) return;
    event.preventDefault();
    const now = quantity(this.name);
    const from = now.logarithmic ? now.onSlider : now.value;
    this.slideTo(stepped(now, from ?? now.ends[0], keySteps(event)));
  }

  grab() {
    stopSweep();
    this.held = true;
    learn({ moving: true });
  }

  release() {
    if (!this.held) return;
    this.held = false;
    learn({ moving: false });
    this.show();
  }

  /** The left end of a logarithmic slider gives 0, where that is allowed. */
  slideTo(value) {
    const { logarithmic, limits, ends } = quantity(this.name);
    this.set(logarithmic && !limits[0] && value <= ends[0] ? 0 : clamp(value, ...limits));
  }

  slid(at) {
    const { step, logarithmic } = quantity(this.name);
    const value = logarithmic
      ? Number((10 ** at).toPrecision(3))
      : tidy(Math.round(at / step) * step);
    this.slideTo(value);
  }

  sliderKey(event) {
    const end = { Home: 0, End: 1 }[event.key];
    if (end == null && !keySteps(event)) return;
    event.preventDefault();
    if (event.repeat) this.grab();
    else stopSweep();
    const now = quantity(this.name);
    const from = now.onSlider ?? this.slider.valueAsNumber;
    this.slideTo(clamp(this.ends[end] ?? stepped(now, from, keySteps(event)), ...this.ends));
  }

  show() {
    const now = quantity(this.name);
    // A value that follows the others may move on under a refused entry.
    if (this.error && !this.committing && now.value !== this.refusedAt) this.forgetTyping();
    if (!this.editing && this.box.value !== now.text) this.box.value = now.text;
    setAttributes(this.box, { "aria-invalid": Boolean(this.error) });
    setAttributes(this.message, { "aria-live": this.error ? "polite" : "off" });
    setText(this.message, this.error || now.hint);
    const { classList } = this.box.closest(".control");
    classList.toggle("invalid", Boolean(this.error));
    classList.toggle("derived", now.derived);
    classList.toggle("unset", now.value == null);
    if (this.slider) this.showSlider(now);
  }

  showSlider({ ends, onSlider, logarithmic, text, unit, hint, value }) {
    // With no scan angle, the thumb waits at the end by which the beam left.
    const at = onSlider ?? ends[Number(state.beta > 0 !== (state.ref === "broadside"))];
    // A typed value extends the slider, and the track holds still while it is held.
    if (!this.held) this.ends = [Math.min(ends[0], at), Math.max(ends[1], at)];
    const [min, max, position] = [...this.ends, at].map(logarithmic ? Math.log10 : Number);
    const says = value == null ? hint : `${text} ${unit}`.trim();
    setAttributes(this.slider, { min, max, "aria-valuenow": position, "aria-valuetext": says });
    if (this.slider.valueAsNumber !== position) this.slider.value = position;
  }
}

function showAll(changed = []) {
  for (const control of controls) {
    if (changed.includes(control.name) && !control.committing) control.forgetTyping();
    // In a drag most controls stand still, and there are many.
    if (!facts.hurried || changed.includes(control.name) || FOLLOWERS.includes(control.name))
      control.show();
  }
  for (const button of buttonsOf("keep")) {
    const name = button.dataset.value;
    const isMissing = quantity(name).value == null;
    setAttributes(button, { "aria-pressed": state[name] != null, "aria-disabled": isMissing });
  }
}

/** Clears what was typed and refused, as a preset or Reset should. */
export function clearBoxes() {
  showAll(controls.map(({ name }) => name));
  showElementsOff();
}

/** The painter of "automatic": the server says what an unset parameter came to. */
function showAutomatic(box, spec) {
  const control = controls.find((candidate) => candidate.box === box);
  automatic[control.name] = spec;
  control.show();
}

export function startNumberControls() {
  const names = Object.keys(config.parameters).filter(
    (name) => config.parameters[name].limits && byId(`${name}-box`),
  );
  controls.push(...names.map((name) => new NumberControl(name)));
  for (const type of ["pointerup", "pointercancel", "keyup", "blur"]) {
    addEventListener(type, () => facts.moving && controls.forEach((control) => control.release()));
  }
  // What was typed belongs to the step before this press, though the box loses focus only after it.
  const flush = () => controls.forEach((control) => control.editing && control.commit(false));
  addEventListener("pointerdown", flush, { capture: true });
  onAction("keep", (name) => {
    const { value, hint } = quantity(name);
    if (value == null) throw new Error(hint);
    setQuantity(name, value);
  });
  addPainter("automatic", { paint: showAutomatic, always: true });
  startElementsOff();
  startOwnLists();
  startExplaining();
  watch(null, showAll);
  showAll();
}
