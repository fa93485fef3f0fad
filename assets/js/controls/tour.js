// @ts-check
// “Start here”: offers a first visitor the steps of docs/start.md, and walks through them.

import { onAction } from "../lib/actions.js";
import { byId, setText } from "../lib/dom.js";
import { recall, remember } from "../lib/storage.js";
import { ask } from "../server/connection.js";
import { config } from "../state/config.js";
import { defaults, state, update, watch } from "../state/store.js";
import { startOver } from "./choices.js";

/** @typedef {{html: string, at: string, state: Record<string, unknown>}} Step */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (byId(id));

/** @type {Step[]} */
let steps = [];
/** −1 outside the tour. */
let place = -1;

function show() {
  const isOffered = !recall("toured") && state.projector === "0" && state.embed === "0";
  element("tour").hidden = state.lesson != null || (place < 0 && !isOffered);
  element("tour-offer").hidden = place >= 0;
  element("tour-step").hidden = place < 0;
  document.querySelector(".pointed-at")?.classList.remove("pointed-at");
  if (!element("tour").hidden && place >= 0)
    document.querySelector(steps[place].at)?.classList.add("pointed-at");
}

function close() {
  place = -1;
  remember("toured", true);
  show();
}

/**
 * A step starts from the picture that the one before it ends on.
 * @param {number} next
 */
function goTo(next) {
  startOver(steps[Math.max(next - 1, 0)].state);
  if (next === steps.length) return close();
  place = next;
  setText(element("tour-count"), `Step ${place + 1} of ${steps.length}`);
  // The server renders it from the product's own manual, with raw HTML switched off.
  element("tour-text").innerHTML = steps[place].html;
  element("tour-back").hidden = !place;
  element("tour-show").hidden = !place || place === steps.length - 1;
  setText(element("tour-next"), place < steps.length - 1 ? "Next" : "Open Lessons");
  show();
  // Once the step's own controls have appeared.
  requestAnimationFrame(() =>
    document.querySelector(".pointed-at")?.scrollIntoView({ block: "nearest" }),
  );
}

export function startTour() {
  onAction("tour", async () => {
    ({ steps } = await ask("tour", {}));
    /** @type {HTMLDialogElement} */ (element("help")).close();
    update(defaults(config.lessons.place));
    goTo(0);
    element("tour-next").focus();
  });
  onAction("tour-move", (/** @type {string} */ way) => goTo(place + Number(way)));
  onAction("tour-show", () => startOver(steps[place].state));
  onAction("tour-close", close);
  watch(["lesson", "projector", "embed"], show);
  watch(["view"], () => state.view === "lessons" && place >= 0 && close());
  show();
}
