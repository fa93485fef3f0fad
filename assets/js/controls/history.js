// @ts-check
// Undo and Redo: their buttons and keys, and which of the user's acts make one step.

import { buttonsOf, onAction } from "../lib/actions.js";
import { setAttributes } from "../lib/dom.js";
import { announce, notify } from "../lib/messages.js";
import { Steps } from "../state/steps.js";
import { facts, pick, state, update, watch } from "../state/store.js";
import { pictureNames } from "./choices.js";
import { clearBoxes } from "./number-controls.js";
import { stopSweep, sweptFrom } from "./sweep.js";

const TEXT = "input[type=text], input[type=search], input:not([type]), textarea";
const STEPPING_KEY = /^(Arrow|Page|Home$|End$|[-+=]$)/;
const MODIFIER_KEY = /^(Shift|Alt|Control|Meta)$/;

/** @type {Steps} */
let steps;
/**
 * The box that holds typing not yet confirmed.
 * @type {Element | null}
 */
let typingIn = null;
let typed = "";

/** @param {Event} event */
const targetOf = ({ target }) => (target instanceof Element ? target : document.body);

// A disabled button would drop the focus at the last step.
function showButtons() {
  for (const [action, can] of Object.entries({ undo: steps.canUndo, redo: steps.canRedo })) {
    for (const button of buttonsOf(action)) {
      button.removeAttribute("disabled");
      setAttributes(button, { "aria-disabled": !can });
    }
  }
}

/** @param {"undo" | "redo"} way */
function walk(way) {
  stopSweep();
  // A hand is still holding something, and would only put it back.
  if (facts.moving) return;
  const snapshot = steps[way]();
  if (!snapshot) return;
  notify("");
  update(snapshot);
  clearBoxes();
  announce(way === "undo" ? "Undone." : "Redone.");
}

/**
 * @param {KeyboardEvent} event
 * @returns {"undo" | "redo" | null}
 */
function wayOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey) return null;
  // A Cyrillic or Greek keyboard has no Z, and uses the key in its place.
  const letter = (/^[a-z]$/i.test(key) ? key : code.replace(/^Key/, "")).toLowerCase();
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" && ctrlKey ? "redo" : null;
}

/**
 * A box in the sidebar hands the keys back once its entry is confirmed.
 * @param {Element} target
 */
const hasOwnUndo = (target) =>
  target.matches(TEXT) && (target === typingIn || !target.closest("#controls"));

/** @param {KeyboardEvent} event */
function keyPressed(event) {
  const [target, way] = [targetOf(event), wayOf(event)];
  if (way && !hasOwnUndo(target) && !document.querySelector("dialog[open]")) {
    event.preventDefault();
    return walk(way);
  }
  if (MODIFIER_KEY.test(event.key)) return;
  if (/^(Enter|Escape|ArrowUp|ArrowDown)$/.test(event.key)) typingIn = null;
  steps.act(target.matches(TEXT) || STEPPING_KEY.test(event.key) ? target : null);
}

/** @param {Event} event */
function entered(event) {
  const target = targetOf(event);
  if (target.matches(TEXT)) {
    const { value } = /** @type {HTMLInputElement} */ (target);
    // Text that replaces the entry, and does not lengthen or shorten it, is another number.
    if (!value || !(value.startsWith(typed) || typed.startsWith(value))) steps.act();
    [typingIn, typed] = [target, value];
  }
  steps.act(target.matches(`${TEXT}, input[type=range]`) ? target : null);
}

function listenForActs() {
  // Captured, so that a step ends before any control answers the event.
  const first = { capture: true };
  for (const type of ["pointerdown", "click", "drop", "popstate"]) {
    addEventListener(type, () => steps.act(), first);
  }
  addEventListener("keydown", keyPressed, first);
  addEventListener("keyup", ({ key }) => key === "Enter" && steps.act(), first);
  addEventListener("input", entered, first);
  addEventListener("paste", (event) => targetOf(event).matches(TEXT) || steps.act(), first);
  addEventListener("focusout", () => (typingIn = null), first);
}

export function startHistory() {
  const names = pictureNames();
  steps = new Steps(pick(state, names));
  // A sweep becomes a step of its own when it stops, after whatever was done during it.
  let wasSweeping = false;
  const record = () => {
    const hasStopped = wasSweeping && !sweptFrom();
    wasSweeping = Boolean(sweptFrom());
    if (hasStopped) steps.act();
    steps.record({ ...pick(state, names), ...sweptFrom() });
    if (hasStopped) steps.act();
    steps.setMoving(facts.moving && !wasSweeping);
    showButtons();
  };
  watch([...names, "moving"], record);
  onAction("undo", () => walk("undo"));
  onAction("redo", () => walk("redo"));
  listenForActs();
  showButtons();
}
