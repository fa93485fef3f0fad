// @ts-check
// Takes a file that is chosen, dropped or pasted, and hands it to what can read it.

import { onAction } from "../lib/actions.js";
import { byId } from "../lib/dom.js";
import { openingOf } from "../lib/files.js";
import { report } from "../lib/messages.js";
import { state } from "../state/store.js";
import { openLessonFile } from "./editor.js";
import { addLessonFile, markFile } from "./marking.js";
import { preview } from "./preview.js";

const isOpen = (/** @type {string} */ id) => byId(id)?.hasAttribute("open");

/** @param {Blob} blob */
async function kindOf(blob) {
  const [name, opening] = [blob instanceof File ? blob.name : "", await openingOf(blob)];
  if (/\.toml(\.txt)?$/i.test(name) || /^\s*\[\[step\]\]/m.test(opening)) return "lesson";
  return isOpen("marking") || /lesson(=|%3D|-3D)/i.test(opening) ? "hand-ins" : "";
}

/**
 * @param {Blob} blob
 * @param {string} [wanted] unless the file is to say what it holds
 */
async function take(blob, wanted) {
  const kind = wanted || (await kindOf(blob));
  if (kind === "lesson") return isOpen("marking") ? addLessonFile(blob) : openLessonFile(blob);
  return kind === "hand-ins" ? markFile(blob) : preview(blob, kind);
}

/** @param {ClipboardEvent} event */
function pasted(event) {
  const [text, file] = [
    event.clipboardData?.getData("text/plain") ?? "",
    event.clipboardData?.files[0],
  ];
  const isTyping = /** @type {Element} */ (event.target).closest?.("input[type=text], textarea");
  // Elsewhere, only several lines of numbers are taken for a table.
  const takesAny = state.view === "elements" || isOpen("marking");
  const isTable = takesAny ? text.trim() : /\d.*\n.*\d/.test(text);
  if (isTyping || document.querySelector("dialog[open]:not(#marking)") || !(isTable || file))
    return;
  event.preventDefault();
  take(isTable || !file ? new Blob([text]) : file).catch(report);
}

function acceptDrops() {
  const hasFile = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  const mark = (/** @type {boolean} */ on) => document.body.classList.toggle("dropping", on);
  addEventListener("dragover", (event) => {
    if (!hasFile(event)) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? mark(false));
  addEventListener("drop", (event) => {
    mark(false);
    if (!hasFile(event) || !event.dataTransfer?.files[0]) return;
    event.preventDefault();
    take(event.dataTransfer.files[0]).catch(report);
  });
}

export function startFiles() {
  const chooser = /** @type {HTMLInputElement} */ (byId("import-file"));
  let kind = "";
  onAction("import", (/** @type {string} */ wanted) => {
    kind = wanted;
    chooser.click();
  });
  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    if (file)
      take(file, kind)
        .catch(report)
        .finally(() => (chooser.value = ""));
  });
  document.addEventListener("paste", pasted);
  acceptDrops();
}
