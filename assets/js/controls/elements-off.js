// @ts-check
// The box that lists the elements that are switched off.

import { byId, setAttributes, setText } from "../lib/dom.js";
import { state, update, watch } from "../state/store.js";
import { elementCount } from "./quantities.js";

const COUNTED_BY = ["geometry", "n", "ny", "elements"];

const box = () => /** @type {HTMLInputElement} */ (byId("off-box"));

/** @returns {number[]} */
const numbersOff = () => state.off?.split(",").map(Number) ?? [];

/** @param {string} error */
function showMessage(error) {
  const beyond = numbersOff().some((number) => number > elementCount());
  const hint = beyond ? `Numbers above ${elementCount()} have no effect.` : "";
  const message = byId("off-message");
  setAttributes(box(), { "aria-invalid": Boolean(error) });
  setAttributes(message, { "aria-live": error ? "polite" : "off" });
  setText(message, error || hint);
  box().closest(".control")?.classList.toggle("invalid", Boolean(error));
}

/** Shows the state, in place of whatever was typed. */
export function showElementsOff() {
  box().value = numbersOff().join(", ");
  showMessage("");
}

function commit() {
  const count = elementCount();
  const cells = box().value.match(/[^\s,;]+/g) ?? [];
  const numbers = [
    ...new Set(cells.map((cell) => (/^#?\d+$/.test(cell) ? Number(cell.replace("#", "")) : 0))),
  ];
  // One that a smaller array has left behind may stay.
  const isKnown = (/** @type {number} */ k) => (k >= 1 && k <= count) || numbersOff().includes(k);
  if (!numbers.every(isKnown))
    return showMessage(`Enter whole numbers from 1 to ${count}, with commas.`);
  if (numbers.filter((k) => k <= count).length === count)
    return showMessage("One element must stay on.");
  update({ off: numbers.sort((a, b) => a - b).join() || null });
  showElementsOff();
}

export function startElementsOff() {
  box().addEventListener("blur", commit);
  box().addEventListener("keydown", ({ key }) => {
    if (key === "Enter") commit();
    if (key === "Escape") showElementsOff();
  });
  watch(["off", ...COUNTED_BY], showElementsOff);
  showElementsOff();
}
