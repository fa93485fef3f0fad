// @ts-check
// Keeps the focus nearby when its element goes. The browser would drop it to the top of the page.

import { isShown } from "../lib/dom.js";
import { watch } from "../state/store.js";

const HEIRS = ".control, .plot, section, #controls, header, main";

/**
 * The focused element, and then the parts of the page around it.
 * @type {HTMLElement[]}
 */
let line = [];

/** @param {FocusEvent} event */
function noteFocus({ target }) {
  line = [];
  let next = target instanceof Element ? target : null;
  for (; next; next = next.parentElement?.closest(HEIRS) ?? null)
    line.push(/** @type {HTMLElement} */ (next));
}

function handOn() {
  const [last, ...around] = line;
  const focused = document.activeElement;
  if (!last || (focused !== document.body && focused !== last) || isShown(last)) return;
  const heir = around.find(isShown);
  if (heir && !heir.hasAttribute("tabindex")) heir.tabIndex = -1;
  heir?.focus({ preventScroll: true });
}

export function startFocus() {
  addEventListener("focusin", noteFocus);
  // An element goes with a change of state, with the frame that follows, or by its own button.
  const soon = () => requestAnimationFrame(handOn);
  watch(["probe", "view", "geometry", "lesson"], soon);
  addEventListener("click", soon);
  document.addEventListener("settled", handOn);
}
