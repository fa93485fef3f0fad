// @ts-check
// Switches an element off or on, wherever a plot draws it.

import { announce, notify, withdraw } from "../lib/messages.js";
import { offNumbers, withOff } from "../state/elements-off.js";
import { clamp } from "../state/numbers.js";
import { state, update, watch } from "../state/store.js";
import { switchRow } from "./element-table.js";
import { around, keySteps } from "./hand.js";

/** @param {Element} part that stands for an element, among one for each of the others */
const partsBeside = (part) =>
  /** @type {SVGElement[]} */ ([...(part.parentElement?.children ?? [])]);

/** @param {Element} part */
function switchElement(part) {
  const [number, off] = [Number(part.getAttribute("data-element")), offNumbers(state)];
  if (off.has(number)) switchRow(number - 1, true);
  else if (partsBeside(part).every((other, k) => other === part || off.has(k + 1)))
    return notify("The last element stays on, since nothing would radiate without it.", "off");
  else update({ off: withOff(state, number) });
  announce(`Element ${number} ${off.has(number) ? "on" : "off"}.`);
}

/**
 * Makes this the part that the Tab key stops at, and gives it the focus.
 * @param {SVGElement | HTMLElement} part
 * @param {boolean} focusVisible
 */
export function focusElement(part, focusVisible) {
  for (const other of partsBeside(part)) other.tabIndex = other === part ? 0 : -1;
  part.focus({ preventScroll: true, focusVisible });
}

/**
 * The keys that every row of elements has: Space or Enter switches, and the rest go along it.
 * @param {KeyboardEvent} event
 * @param {Element} part
 */
export function switchOrMove(event, part) {
  const parts = partsBeside(part);
  const far = { Home: -parts.length, End: parts.length }[event.key];
  const steps = far ?? Math.trunc(keySteps(event));
  if (!steps && ![" ", "Enter"].includes(event.key)) return;
  event.preventDefault();
  const at = parts.findIndex((other) => other === part);
  if (steps) focusElement(parts[clamp(at + steps, 0, parts.length - 1)], true);
  else if (!event.repeat) switchElement(part);
}

/** @param {MouseEvent} event */
function clicked(event) {
  const group = around(event, "[data-switches]");
  if (!group) return;
  const gapPx = (/** @type {Element} */ dot) => {
    const { x, y, width, height } = dot.getBoundingClientRect();
    return Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY);
  };
  const dots = /** @type {SVGElement[]} */ ([...group.querySelectorAll("[data-element]")]);
  const dot =
    around(event, "[data-element]") ?? dots.reduce((a, b) => (gapPx(a) <= gapPx(b) ? a : b));
  focusElement(dot, false);
  switchElement(dot);
}

export function startSwitches() {
  document.addEventListener("click", clicked);
  document.addEventListener("keydown", (event) => {
    const dot = around(event, "[data-switches] [data-element]");
    if (dot) switchOrMove(event, dot);
  });
  watch(["off", "n", "geometry"], () => withdraw("off"));
}
