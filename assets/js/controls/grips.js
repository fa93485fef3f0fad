// @ts-check
// Moves a plot's grips, with a pointer or the keys.

import { drawGrips, gripSets } from "../plots/grips.js";
import { clamp, rounded } from "../state/numbers.js";
import { isLocked, update, watch } from "../state/store.js";
import { around, follow, holdWhileRepeating, keySteps, letGo, takeHold } from "./hand.js";

/** @param {Event} event */
function gripAt(event) {
  const [grip, plot] = [around(event, "[data-grip]"), around(event, ".plot")];
  const grips = grip?.parentElement && gripSets.get(grip.parentElement);
  if (!grip || !plot || !grips || isLocked(grips.model.parameter)) return null;
  return { grip, plot, grips, index: Number(grip.dataset.grip) };
}

/** @param {PointerEvent} down */
async function grab(down) {
  const found = down.button === 0 && down.isPrimary && gripAt(down);
  if (!found) return;
  const { grip, plot, grips, index } = found;
  // Measured once, so that the grip holds still if a longer sentence above shifts the plot.
  const { left, top } = plot.getBoundingClientRect();
  const moveTo = grips.model.take(index);
  grip.focus({ preventScroll: true, focusVisible: false });
  takeHold();
  await follow(down, plot, ({ clientX, clientY }) => {
    update(moveTo(rounded(grips.model.read([clientX - left, clientY - top], index), 0)));
    // Crossing to the mirror side may leave the state as it was.
    grips.draw();
  });
  letGo();
}

/** @param {KeyboardEvent} event */
function stepByKey(event) {
  const found = gripAt(event);
  if (!found) return;
  const { plot, grips, index } = found;
  const { model } = grips;
  if (["Delete", "Backspace"].includes(event.key) && model.remove) {
    update(model.remove(index));
    const heir =
      plot.querySelector(".grips:not([hidden]) [data-grip], [data-handle]") ??
      plot.parentElement?.querySelector(".fill");
    return /** @type {HTMLElement | null} */ (heir)?.focus();
  }
  const [steps, end] = [keySteps(event), ["Home", "End"].indexOf(event.key)];
  if (!steps && end < 0) return;
  event.preventDefault();
  holdWhileRepeating(event);
  const [ends, nowDeg] = [model.endsDeg(), model.shown(model.anglesDeg()[index])];
  const nextDeg = ends[end] ?? rounded(nowDeg + steps, Math.abs(steps) < 1 ? 1 : 0);
  const withinDeg = ends[1] - ends[0] < 360 ? clamp(nextDeg, ...ends) : nextDeg;
  update(model.take(index)(model.shown(withinDeg)));
}

export function startGrips() {
  document.addEventListener("pointerdown", grab);
  document.addEventListener("keydown", stepByKey);
  watch(["null_at", "keep_at", "sources", "adapt", "zeros", "sector", "weighting"], drawGrips);
}
