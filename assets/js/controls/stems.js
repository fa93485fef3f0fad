// @ts-check
// Sets an element's own gain or phase by its stem, with a pointer or the keys.

import { notify } from "../lib/messages.js";
import { shownCurrents, stemRange } from "../plots/currents.js";
import { offNumbers } from "../state/elements-off.js";
import { clamp, rounded, tidy } from "../state/numbers.js";
import { wrapDeg } from "../state/steering.js";
import { facts, isLocked, state } from "../state/store.js";
import { switchRow } from "./element-table.js";
import { around, follow, keySteps, letGo, takeHold } from "./hand.js";
import { ownOf, setOwn } from "./own-lists.js";
import { focusElement, switchOrMove } from "./switches.js";

/** @import { Quantity } from "../plots/currents.js" */

const DRAG_STEPS = { amplitude: 0.01, phase: 5 };
const KEY_STEPS = { amplitude: 0.05, phase: 5 };

let dragging = false;
let isEditing = false;

/** @param {Event} event */
function stemAt(event) {
  const [head, currents] = [around(event, "[data-stems] [data-element]"), shownCurrents()];
  if (!head || !currents) return null;
  const quantity = /** @type {Quantity} */ (head.parentElement?.dataset.stems);
  const index = Number(head.dataset.element) - 1;
  const own = ownOf(quantity === "phase" ? "offsets" : "gains", index);
  return { head, currents, quantity, index, own, value: currents.values[quantity][index] };
}

/**
 * @param {NonNullable<ReturnType<typeof stemAt>>} stem as it was when it was taken
 * @param {number} wanted
 */
function move({ currents, quantity, index, own, value: was }, wanted) {
  const value = tidy(clamp(wanted, ...stemRange(quantity)));
  if (value === tidy(currents.values[quantity][index])) return;
  if (state.adapt !== "none")
    return notify("The weights are adapted, so they cannot be set by hand. Stop adapting first.");
  if (isLocked(quantity === "phase" ? "offsets" : "gains"))
    return notify(facts.locked?.why ?? "", "locked");
  if (quantity === "phase") setOwn("offsets", index, rounded(wrapDeg(own + value - was), 2));
  else {
    const perGain = was ? was / own : currents.ungained(index);
    if (!perGain) return notify(`Element ${index + 1} has no current for a gain to change.`, "off");
    if (offNumbers(state).has(index + 1)) switchRow(index, true);
    setOwn("gains", index, Math.min(Number((value / perGain).toPrecision(4)), 1000));
  }
  currents.hold(quantity, index, value);
  isEditing = true;
}

/** The stems go back to the server's values once those hold the last edit. */
function endEdits() {
  if (!isEditing || dragging || document.body.dataset.settled !== "true") return;
  isEditing = false;
  shownCurrents()?.release();
}

/** @param {PointerEvent} down */
async function grab(down) {
  const stem = down.button === 0 && down.isPrimary && stemAt(down);
  if (!stem) return;
  const [[low, high], step] = [stemRange(stem.quantity), DRAG_STEPS[stem.quantity]];
  const perPx = (high - low) / stem.currents.chartPx;
  focusElement(stem.head, false);
  dragging = true;
  await follow(down, stem.currents.container, ({ clientY }) => {
    takeHold();
    move(stem, step * Math.round((stem.value + (down.clientY - clientY) * perPx) / step));
  });
  dragging = false;
  letGo();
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
}
