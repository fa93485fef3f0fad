// @ts-check
// Edits an element's current by its stem, with a pointer or the keys.

import { byId } from "../lib/dom.js";
import { STEM_RANGES, shownCurrents } from "../plots/currents.js";
import { clamp, tidy } from "../state/numbers.js";
import { backToSliders } from "./element-table.js";
import { around, follow, keySteps, letGo, takeHold } from "./hand.js";
import { StemEdits } from "./stem-edits.js";
import { focusElement, switchOrMove } from "./switches.js";

/** @import { Quantity } from "../plots/currents.js" */

const DRAG_STEPS = { amplitude: 0.01, phase: 5 };
const KEY_STEPS = { amplitude: 0.05, phase: 5 };

/** @type {StemEdits | null} */
let edits = null;
let dragging = false;

/** @param {Event} event */
function stemAt(event) {
  const [head, currents] = [around(event, "[data-stems] [data-element]"), shownCurrents()];
  if (!head || !currents) return null;
  const quantity = /** @type {Quantity} */ (head.parentElement?.dataset.stems);
  const index = Number(head.dataset.element) - 1;
  return { head, currents, quantity, index, value: currents.values[quantity][index] };
}

/**
 * @param {NonNullable<ReturnType<typeof stemAt>>} stem
 * @param {number} wanted
 */
function move({ currents, quantity, index }, wanted) {
  const value = tidy(clamp(wanted, ...STEM_RANGES[quantity]));
  if (value === tidy(currents.values[quantity][index])) return;
  (edits ??= new StemEdits(currents)).set(quantity, index, value);
}

/** The stems go back to the server's values once those hold the last edit. */
function endEdits() {
  if (!edits || edits.sending || dragging || document.body.dataset.settled !== "true") return;
  edits = null;
  shownCurrents()?.release();
}

/** @param {PointerEvent} down */
async function grab(down) {
  const stem = down.button === 0 && down.isPrimary && stemAt(down);
  if (!stem) return;
  const [[low, high], step] = [STEM_RANGES[stem.quantity], DRAG_STEPS[stem.quantity]];
  const perPx = (high - low) / stem.currents.chartPx;
  focusElement(stem.head, false);
  dragging = true;
  await follow(down, stem.currents.container, ({ clientY }) => {
    takeHold();
    move(stem, step * Math.round((stem.value + (down.clientY - clientY) * perPx) / step));
  });
  dragging = false;
  // The last edit belongs to this drag's step of Undo.
  await edits?.sending;
  if (!dragging) letGo();
  endEdits();
}

/** @param {KeyboardEvent} event */
function keyPressed(event) {
  const stem = stemAt(event);
  if (!stem) return;
  const steps = /Up|Down/.test(event.key) ? keySteps(event) : 0;
  if (!steps) return switchOrMove(event, stem.head);
  event.preventDefault();
  move(stem, stem.value + steps * KEY_STEPS[stem.quantity]);
}

export function startStems() {
  document.addEventListener("pointerdown", grab);
  document.addEventListener("keydown", keyPressed);
  document.addEventListener("settled", endEdits);
  byId("stems-back")?.addEventListener("click", () => {
    backToSliders();
    // The button has gone, and focus would fall back to the top of the page.
    const stem = document.querySelector('[data-stems] [tabindex="0"]');
    if (stem instanceof SVGElement) stem.focus({ preventScroll: true });
  });
}
