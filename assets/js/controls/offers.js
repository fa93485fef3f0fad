// @ts-check
// Buttons by which the server offers a change of parameters, such as a remedy.

import { setAttributes, setText } from "../lib/dom.js";
import { addPainter } from "../plots/painters.js";
import { breaksALock, watch } from "../state/store.js";
import { startOver } from "./choices.js";

/** @typedef {{text: string, label?: string, set?: Record<string, string | number | null>}} Offer */

/** @type {Map<HTMLButtonElement, Offer>} */
const offers = new Map();

/**
 * A lesson may have locked what it would change. A chip then stays, since it names a setting.
 * @param {HTMLButtonElement} button
 * @param {Offer} offer
 */
function paintOffer(button, offer) {
  const { text, label = text, set = {} } = offer;
  offers.set(button, offer);
  setText(button, text);
  setAttributes(button, { "aria-label": label });
  button.disabled = breaksALock(set);
  button.hidden = !text || (button.disabled && !button.matches(".chip"));
  button.onclick = () => startOver(set);
}

addPainter("offer", { paint: paintOffer, always: true });
watch(["locked"], () => offers.forEach((offer, button) => paintOffer(button, offer)));
