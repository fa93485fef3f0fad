// @ts-check
// The keys of a clicker reveal and step through a lesson, and R puts a step's picture back.

import { onAction } from "../lib/actions.js";
import { byId } from "../lib/dom.js";
import { report } from "../lib/messages.js";
import { state, update } from "../state/store.js";
import { around } from "./hand.js";
import { advance, restore, startLesson } from "./lessons.js";

/** @type {Record<string, number>} */
const WAYS = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 };
// These have their own use for the keys.
const CONTROLS =
  "input, select, textarea, [role=slider], .plot, .table, #element-grid, .menu:has(> [aria-expanded=true])";

// Presses wait their turn, so that quick ones are not lost.
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** A student may be scrolling to the plots, and should not lose a question by it. */
const scrollsInstead = (/** @type {string} */ key) =>
  /^Arrow(Up|Down)$/.test(key) &&
  state.projector !== "1" &&
  [document.documentElement, document.querySelector("main")].some(
    (box) => box && box.scrollHeight > box.clientHeight + 1,
  );

/** @param {KeyboardEvent} event */
function keyPressed(event) {
  const { key, repeat, defaultPrevented, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (state.lesson == null || defaultPrevented || ctrlKey || metaKey || altKey) return;
  if (document.querySelector("dialog[open]")) return;
  if (/^r$/i.test(key) && !around(event, "input[type=text], select, textarea, #element-grid"))
    return void restore();
  const isInTheAnswer = key.startsWith("Page") && around(event, "#lesson-answer");
  if (!WAYS[key] || shiftKey || scrollsInstead(key) || (around(event, CONTROLS) && !isInTheAnswer))
    return;
  event.preventDefault();
  if (!repeat) queue = queue.then(() => advance(WAYS[key])).catch(report);
}

/** After a presenter has dragged or chosen something, the clicker should step again, and not move it. */
function giveTheKeysBack() {
  const focused = document.activeElement;
  const keepsKeys = focused?.matches(
    "input[type=range], [role=slider], .plot, .table, .menu > [aria-expanded=false]",
  );
  if (state.lesson != null && state.projector === "1" && keepsKeys)
    byId("lesson-title")?.focus({ preventScroll: true });
}

export function startPresenting() {
  document.addEventListener("keydown", keyPressed);
  addEventListener("pointerup", () => setTimeout(giveTheKeysBack));
  onAction("lesson-present", () => {
    update({ projector: "1" });
    const { value } = /** @type {HTMLSelectElement} */ (byId("lecturer-lesson"));
    return startLesson(value, null, { isAttempt: false });
  });
}
