// @ts-check
// A line and a layout have different headline figures. The table holds only the set that applies.

import { setAttributes, setText } from "../lib/dom.js";
import { addPainter } from "../plots/painters.js";
import { facts, watch } from "../state/store.js";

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

export function startFigures() {
  const rows = [...document.querySelectorAll("#metrics tr")].map((row) => ({
    row,
    cells: [...row.querySelectorAll("th, td")],
  }));
  // The others stay in the document, where their painters can find them.
  const aside = Object.assign(document.createElement("div"), { hidden: true });
  document.body.append(aside);
  const arrange = () => {
    for (const { row, cells } of rows) {
      for (const cell of cells) {
        (cell.getAttribute("data-lines") === String(!facts.enough) ? aside : row).append(cell);
      }
    }
  };
  watch(["enough"], arrange);
  arrange();
}
