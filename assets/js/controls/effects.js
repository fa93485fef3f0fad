// @ts-check
// The switches of the "Real array" group. components/controls/switches.py gives their rules.

import { onAction } from "../lib/actions.js";
import { byId } from "../lib/dom.js";
import { ask } from "../server/connection.js";
import { config } from "../state/config.js";
import { queryOf, update, watch } from "../state/store.js";
import { holds } from "./conditions.js";

/** @param {HTMLInputElement} box */
function connect(box) {
  const { isOn, on, off, needs } = JSON.parse(box.dataset.rules ?? "");
  const reason = byId(`${box.id}-reason`);
  box.addEventListener("change", () => update(box.checked ? on : off));
  return () => {
    const [checked, disabled] = [isOn.some(holds), !holds(needs)];
    if (box.checked !== checked) box.checked = checked;
    if (box.disabled !== disabled) box.disabled = disabled;
    if (reason && reason.hidden === disabled) reason.hidden = !disabled;
  };
}

// Only the server can tell which way of changing the elements leaves a valid array.
onAction("remedy", async (/** @type {string} */ effect, /** @type {HTMLElement} */ button) => {
  const { set } = await ask("remedy", { effect, query: queryOf(config.arrayParameters) });
  update(set);
  // The button has gone, and would take the focus with it.
  byId(button.closest("#controls") ? `${effect}-effect-switch` : "coupled-panel")?.focus();
});

export function startEffects() {
  const boxes = /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("[data-rules]")]);
  for (const show of boxes.map(connect)) {
    watch(config.arrayParameters, show);
    show();
  }
}
