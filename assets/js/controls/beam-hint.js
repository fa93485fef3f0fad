// @ts-check
// Tells a first visitor, once, that the beam can be dragged.

import { make } from "../lib/dom.js";
import { config } from "../state/config.js";
import { watch } from "../state/store.js";

const KEY = "beamroom-beam-hint";

/** Where storage is blocked, every visit is a first one. */
function isFirstVisit() {
  try {
    const seen = localStorage.getItem(KEY);
    localStorage.setItem(KEY, "seen");
    return !seen;
  } catch {
    return true;
  }
}

export function startBeamHint() {
  const hint = make("span", { class: "beam-hint" }, "Drag the beam");
  const offer = () => {
    const anchor = document.querySelector("#polar .beam:not([hidden]) .beam-anchor");
    if (!anchor?.getClientRects().length) return;
    document.removeEventListener("painted", offer);
    if (!isFirstVisit()) return;
    anchor.append(hint);
    watch(config.arrayParameters, () => hint.remove());
  };
  document.addEventListener("painted", offer);
}
