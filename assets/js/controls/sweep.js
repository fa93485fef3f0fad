// The play buttons: one slider swept back and forth, hands-free.

import { buttonsOf, onAction } from "../lib/actions.js";
import { setAttributes } from "../lib/dom.js";
import { config } from "../state/config.js";
import { clamp, modulo, rounded } from "../state/numbers.js";
import { learn, pick, state, watch } from "../state/store.js";
import { holds } from "./conditions.js";
import { quantity, setQuantity } from "./quantities.js";

const ONE_WAY_MS = 9000;

let playing = null;

function showButtons() {
  for (const button of buttonsOf("sweep")) {
    setAttributes(button, { "aria-pressed": button.dataset.value === playing?.name });
  }
}

/** While a sweep plays, the values that it started from. */
export const sweptFrom = () => playing?.from;

export function stopSweep() {
  if (!playing) return;
  cancelAnimationFrame(playing.frame);
  playing.end();
  playing = null;
  showButtons();
  learn({ moving: false });
}

/**
 * Calls `advance` with the milliseconds since the last frame, until the sweep is stopped.
 * `from` holds the values that it moves, and `end` is called when it stops.
 */
export function playSweep(name, from, advance, end = () => {}) {
  let lastMs = null;
  const step = (nowMs) => {
    const elapsedMs = Math.min(nowMs - (lastMs ?? nowMs), 100);
    lastMs = nowMs;
    playing.frame = requestAnimationFrame(step);
    advance(elapsedMs);
  };
  playing = { name, from, end, frame: requestAnimationFrame(step) };
  showButtons();
  learn({ moving: true });
}

function play(name) {
  const { ends, onSlider, step } = quantity(name);
  const [low, high] = ends;
  const digits = Math.round(1 - Math.log10(step));
  // 0 to 1 is the way up, and 1 to 2 the way back.
  let place = clamp(((onSlider ?? low) - low) / (high - low), 0, 1);
  playSweep(name, pick(state, name === "d" ? ["d"] : ["beta", "scan"]), (elapsedMs) => {
    place = modulo(place + elapsedMs / ONE_WAY_MS, 2);
    setQuantity(name, rounded(low + (high - low) * Math.min(place, 2 - place), digits));
  });
}

export function startSweep() {
  onAction("sweep", (name) => {
    const was = playing?.name;
    stopSweep();
    if (was !== name) play(name);
  });
  watch(
    ["geometry"],
    () => playing && !holds(config.parameters[playing.name]?.when ?? {}) && stopSweep(),
  );
  addEventListener("popstate", stopSweep);
  // A forgotten tab should not keep the server busy.
  document.addEventListener("visibilitychange", stopSweep);
  showButtons();
}
