// @ts-check
// The switches of the "Real array" group. components/controls/real_array.py gives their rules.

import { byId } from "../lib/dom.js";
import { config } from "../state/config.js";
import { update, watch } from "../state/store.js";
import { holds } from "./conditions.js";

/** @param {HTMLInputElement} box */
function connect(box) {
  const { is_on: isOn, on, off, needs, remedy } = JSON.parse(box.dataset.rules ?? "");
  const reason = byId(`${box.id}-reason`);
  box.addEventListener("change", () => update(box.checked ? on : off));
  reason?.querySelector("button")?.addEventListener("click", () => {
    update({ ...remedy, ...on });
    box.focus();
  });
  return () => {
    const [checked, disabled] = [holds(isOn), needs != null && !holds(needs)];
    if (box.checked !== checked) box.checked = checked;
    if (box.disabled !== disabled) box.disabled = disabled;
    if (reason && reason.hidden === disabled) reason.hidden = !disabled;
  };
}

export function startEffects() {
  const boxes = /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("[data-rules]")]);
  for (const show of boxes.map(connect)) {
    watch(config.arrayParameters, show);
    show();
  }
}
