// @ts-check
// A design task in the lesson's bar: its goals, and the controls that it locks.

import { byId, make, setAttributes, setText } from "../lib/dom.js";
import { config } from "../state/config.js";
import { learn } from "../state/store.js";

/** @typedef {{text: string, now: string, met: boolean}} Goal */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (byId(id));

/**
 * The array's parameters that a control can change.
 * @param {HTMLElement} control
 * @returns {string[]}
 */
function namesOf(control) {
  const { control: name = "" } = control.dataset;
  const rules = /** @type {HTMLElement | null} */ (control.querySelector("[data-rules]"))?.dataset;
  if (rules) return Object.keys(JSON.parse(rules.rules ?? "").off);
  return name === "preset"
    ? config.arrayParameters
    : [name].filter((n) => config.arrayParameters.includes(n));
}

/** @param {string[] | null} free the parameters that may be changed; null outside a task */
export function openTask(free) {
  for (const control of document.querySelectorAll(".control")) {
    const names = namesOf(/** @type {HTMLElement} */ (control));
    control.toggleAttribute("inert", free != null && names.some((name) => !free.includes(name)));
  }
  document.body.toggleAttribute("data-steering-locked", free != null && !free.includes("scan"));
  for (const id of ["lesson-task", "hand-in"]) element(id).hidden = !free;
  element("locked-offer").hidden = true;
  showGoals([]);
  const locked = config.arrayParameters.filter(
    (/** @type {string} */ name) => free && !free.includes(name),
  );
  learn({ task: free != null, locked });
}

/** @param {Goal[]} goals */
export function showGoals(goals) {
  const list = element("goals");
  while (list.childElementCount > goals.length) list.lastElementChild?.remove();
  goals.forEach(({ text, now, met }, k) => {
    const parts = () => [
      make("span", { class: "visually-hidden" }),
      make("span"),
      make("span", { class: "now" }),
    ];
    const item = list.children[k] ?? list.appendChild(make("li", {}, ...parts()));
    setAttributes(item, { "data-met": met });
    [met ? "Met: " : "Not met: ", text, ` (${now})`].forEach((words, j) =>
      setText(item.children[j], words),
    );
  });
}
