// The notice under the header, and what a screen reader is told.

import { onAction } from "./actions.js";
import { byId, setText } from "./dom.js";

let topic = null;

/** A notice that says what it is `about` can be withdrawn once its cause has gone. */
export function notify(text, about = null) {
  topic = about;
  setText(byId("notice-text"), text);
  byId("notice").hidden = !text;
}

export function withdraw(about) {
  if (topic === about) notify("");
}

export const announce = (text) => setText(byId("announcer"), text);

/** Has a button say for a moment what it has done. */
export function acknowledge(button, text) {
  button.dataset.label ??= button.textContent;
  button.style.minWidth = `${button.offsetWidth}px`;
  setText(button, text);
  announce(`${text}.`);
  setTimeout(() => setText(button, button.dataset.label), 1500);
}

onAction("dismiss", () => notify(""));
