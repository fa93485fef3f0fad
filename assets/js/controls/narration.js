// Tells a screen reader about the pattern, once a change has settled.

import { byId } from "../lib/dom.js";
import { announce } from "../lib/messages.js";
import { config } from "../state/config.js";
import { facts, watch } from "../state/store.js";

const SAY_AFTER_MS = 700;

function say() {
  // A lesson may be keeping the answer back.
  if (document.body.dataset.veiled === "true") return;
  const ids = ["regime", "metric-width", "metric-directivity"];
  const [regime, width, directivity] = ids.map((id) => byId(id).textContent);
  announce(`${regime} Beamwidth ${width}, directivity ${directivity}.`);
}

export function startNarration() {
  let [owed, timer] = [false, null];
  watch(config.arrayParameters, () => {
    clearTimeout(timer);
    owed = true;
  });
  document.addEventListener("settled", () => {
    if (!owed || facts.moving) return;
    owed = false;
    timer = setTimeout(say, SAY_AFTER_MS);
  });
}
