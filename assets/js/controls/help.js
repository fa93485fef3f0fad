// @ts-check
// The manual, in a dialog. Its pages come from this server, so it needs no internet.

import { onAction } from "../lib/actions.js";
import { ask } from "../server/connection.js";
import { stopSweep } from "./sweep.js";

export function startHelp() {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("help"));
  const text = /** @type {HTMLElement} */ (document.getElementById("help-page"));
  const tabs = [...dialog.querySelectorAll("nav button")];
  let [shown, openings] = ["", 0];

  /** @param {string} place A page's name, with a heading's after any "#". Empty for the last. */
  async function open(place) {
    const mine = ++openings;
    const [named, anchor] = place.split("#");
    const page = named || shown || String(tabs[0].getAttribute("data-value"));
    if (page !== shown) {
      const { html } = await ask("manual", { page });
      if (mine !== openings) return;
      // The server renders it from the product's own pages, with raw HTML switched off.
      text.innerHTML = html;
      shown = page;
    }
    for (const tab of tabs)
      tab.setAttribute("aria-current", String(tab.getAttribute("data-value") === page));
    stopSweep();
    if (!dialog.open) dialog.showModal();
    if (!named) return text.focus({ preventScroll: true });
    const headings = /** @type {HTMLElement[]} */ ([...text.querySelectorAll("[data-anchor]")]);
    const heading = headings.find(({ dataset }) => dataset.anchor === anchor) ?? headings[0];
    heading.scrollIntoView();
    heading.focus();
  }

  onAction("help-open", open);
}
