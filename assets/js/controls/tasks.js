// @ts-check
// A design task in the lesson's bar: its goals. And the controls that a step locks.

import { byId, make, setAttributes, setText } from "../lib/dom.js";
import { withdraw } from "../lib/messages.js";
import { config } from "../state/config.js";
import { isLocked, learn } from "../state/store.js";

/** @typedef {{text: string, now: string, met: boolean}} Goal */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (byId(id));

/**
 * The parameters that a control can change.
 * @param {HTMLElement} control
 * @returns {string[]}
 */
function namesOf(control) {
  const { control: name = "" } = control.dataset;
  const rules = /** @type {HTMLElement | null} */ (control.querySelector("[data-rules]"))?.dataset;
  if (rules) return Object.keys(JSON.parse(rules.rules ?? "").off);
  return name === "preset" ? config.arrayParameters : [name];
}

/**
 * Holds some parameters at their values, and greys out their controls.
 * @param {{values: Record<string, any>, why: string} | null} locked
 */
export function lock(locked) {
  withdraw("locked");
  learn({ locked });
  for (const control of document.querySelectorAll(".control"))
    control.toggleAttribute("inert", namesOf(/** @type {HTMLElement} */ (control)).some(isLocked));
  document.body.toggleAttribute("data-steering-locked", isLocked("scan"));
}

/** @param {boolean} isTask */
export function openTask(isTask) {
  element("lesson-task").hidden = !isTask;
  element("locked-offer").hidden = true;
  showGoals([]);
  learn({ task: isTask });
}

/** @param {Goal[]} goals */
export function showGoals(goals, list = element("goals")) {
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
