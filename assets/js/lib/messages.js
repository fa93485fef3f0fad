// The notice, the signs of a slow or absent server, and what a screen reader is told.

import { onAction } from "./actions.js";
import { byId, make, setText } from "./dom.js";

// By topic, so that one trouble does not hide another.
const notices = new Map();

function showNotices() {
  const all = [...notices.values()];
  const text = all.map((notice) => notice.text).join("\n");
  setText(byId("notice-text"), text);
  byId("notice-retry").hidden = !all.some(({ tryAgain }) => tryAgain);
  byId("notice").hidden = !text;
}

/**
 * A notice that says what it is `about` can be withdrawn once its cause has gone.
 * @param {string} text empty to take every notice down
 * @param {string | null} [about]
 * @param {() => unknown} [tryAgain] gives the notice a button
 */
export function notify(text, about = null, tryAgain = undefined) {
  if (text) notices.set(about, { text, tryAgain });
  else notices.clear();
  showNotices();
  const inDialog = document.querySelector("dialog[open] .dialog-notice");
  if (inDialog) setText(inDialog, text);
}

export function withdraw(about) {
  if (notices.delete(about)) showNotices();
}

export const report = (error) => notify(error.message);

export function showConnection({ slow, offline }) {
  byId("offline").hidden = !offline;
  for (const sign of document.querySelectorAll(".progress"))
    setText(sign, slow && !offline ? "Working…" : "");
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

/** A dialog shuts out the page behind it, for a screen reader too, so it has its own signs. */
export function startMessages() {
  for (const dialog of document.querySelectorAll("dialog")) {
    const notice = make("p", { class: "warning dialog-notice", role: "alert" });
    dialog.firstElementChild.after(notice, make("p", { class: "progress", role: "status" }));
    dialog.addEventListener("close", () => setText(notice, ""));
  }
  onAction("dismiss", () => notify(""));
  onAction("retry", () => {
    const all = [...notices.values()];
    notify("");
    return Promise.all(all.map(({ tryAgain }) => tryAgain?.()));
  });
}
