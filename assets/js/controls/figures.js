// @ts-check
// A line and a layout have different headline figures. The table holds only the set that applies.

import { facts, watch } from "../state/store.js";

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
        (cell.getAttribute("data-lines") === String(!facts.line) ? aside : row).append(cell);
      }
    }
  };
  watch(["line"], arrange);
  arrange();
}
