// @ts-check
// Buttons by which the server offers a change of parameters, such as a remedy.

import { setAttributes, setText } from "../lib/dom.js";
import { addPainter } from "../plots/painters.js";
import { startOver } from "./choices.js";

/** @typedef {{text: string, label?: string, set?: Record<string, string | number | null>}} Offer */

/**
 * @param {HTMLElement} button
 * @param {Offer} offer
 */
function paintOffer(button, { text, label = text, set = {} }) {
  setText(button, text);
  setAttributes(button, { "aria-label": label });
  button.hidden = !text;
  button.onclick = () => startOver(set);
}

addPainter("offer", { paint: paintOffer, always: true });
