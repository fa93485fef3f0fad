// @ts-check
// Steers the beam by its handle or its lobe, with a pointer or the keys.

import { drawHandles, steerers } from "../plots/beam-handle.js";
import { update, watch } from "../state/store.js";
import { around, follow, holdWhileRepeating, keySteps, letGo, takeHold } from "./hand.js";

/** @import { Point } from "../plots/beam-handle.js" */

const STEERING = ["geometry", "d", "beta", "scan", "scan_phi", "cut", "cut_phi"];

/** @param {Event} event */
function steererAt(event) {
  const plot = around(event, "[data-steers]") && around(event, ".plot");
  const steerer = plot && steerers.get(plot);
  return plot && steerer ? { plot, steerer } : null;
}

/** @param {PointerEvent} down */
async function grab(down) {
  const found = down.button === 0 && down.isPrimary && steererAt(down);
  if (!found) return;
  const { plot, steerer } = found;
  // Measured once, so that the beam holds still if a longer sentence above shifts the plot.
  const { left, top } = plot.getBoundingClientRect();
  /** @type {(event: PointerEvent) => Point} */
  const placeOf = ({ clientX, clientY }) => [clientX - left, clientY - top];
  const steeringAt = steerer.drag(placeOf(down));
  const knob = /** @type {HTMLElement} */ (plot.querySelector("[data-handle]"));
  knob.focus({ preventScroll: true, focusVisible: false });
  takeHold();
  await follow(down, plot, (event) => {
    update(steeringAt(placeOf(event)));
    // Crossing to the mirror side may leave the state as it was.
    steerer.draw();
  });
  letGo();
}

/** @param {KeyboardEvent} event */
function stepByKey(event) {
  const { steerer } = steererAt(event) ?? {};
  const [steps, toEnd] = [keySteps(event), ["Home", "End"].includes(event.key)];
  if (!steerer || !(steps || toEnd)) return;
  event.preventDefault();
  holdWhileRepeating(event);
  update(toEnd ? steerer.end(event.key === "End") : steerer.step(steps, /Up|Down/.test(event.key)));
}

export function startSteering() {
  document.addEventListener("pointerdown", grab);
  document.addEventListener("keydown", stepByKey);
  watch(STEERING, drawHandles);
}
