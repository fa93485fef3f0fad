// @ts-check
// The warnings among the headline figures, and the switch between the plain page and more detail.

import { onAction } from "../lib/actions.js";
import { byId, setAttributes, setText } from "../lib/dom.js";
import { recall, remember } from "../lib/storage.js";
import { addPainter } from "../plots/painters.js";
import { facts, learn, watch } from "../state/store.js";

/**
 * @param {HTMLElement} element
 * @param {{text: string, mark: string}} flag it is a warning while it has a mark
 */
function paintFlag(element, { text, mark }) {
  setText(element, text);
  element.classList.toggle("flag", Boolean(mark));
  if (mark) setAttributes(element, { "data-mark": mark });
  else element.removeAttribute("data-mark");
}

addPainter("flag", { paint: paintFlag, always: true });

/** @param {boolean} detail */
function showDetail(detail) {
  document.documentElement.toggleAttribute("data-detail", detail);
  setAttributes(byId("detail"), { "aria-pressed": detail });
  learn({ detail });
}

export function startFigures() {
  onAction("detail", () => {
    showDetail(!facts.detail);
    remember("detail", facts.detail);
  });
  showDetail(recall("detail") === true);
  const fitColumns = () => byId("metrics")?.classList.toggle("one-angle", facts.enough);
  watch(["enough"], fitColumns);
  fitColumns();
}
