// @ts-check
// Switches an element off or on, where the polar plot or the layout draws it.

import { announce, notify, withdraw } from "../lib/messages.js";
import { offNumbers } from "../plots/element-dots.js";
import { clamp } from "../state/numbers.js";
import { update, watch } from "../state/store.js";
import { around, keySteps } from "./hand.js";

/** @param {Element} part that stands for an element, among one for each of the others */
const partsBeside = (part) =>
  /** @type {SVGElement[]} */ ([...(part.parentElement?.children ?? [])]);

/** @param {Element} part */
export function switchElement(part) {
  const [parts, off] = [partsBeside(part), offNumbers()];
  const number = Number(part.getAttribute("data-element"));
  if (!off.delete(number)) off.add(number);
  if (parts.every((_, k) => off.has(k + 1)))
    return notify("The last element stays on, since nothing would radiate without it.", "off");
  update({ off: [...off].sort((a, b) => a - b).join() || null });
  announce(`Element ${number} ${off.has(number) ? "off" : "on"}.`);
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
