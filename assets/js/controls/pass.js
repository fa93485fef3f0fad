// @ts-check
// Plays a sweep in the Receive view: the beam passes the sources once, and the curve appears.

import { onAction } from "../lib/actions.js";
import { byId, make, setAttributes } from "../lib/dom.js";
import { plotIn } from "../plots/plotly.js";
import { cartesian } from "../plots/projections.js";
import { rounded } from "../state/numbers.js";
import { steeringToward } from "../state/steering.js";
import { facts, isLocked, pick, state, update, watch } from "../state/store.js";
import { playSweep, stopSweep } from "./sweep.js";

const PASS_MS = 7000;

const curtain = make("div", { class: "curtain" });

/** @param {HTMLElement} button */
function play(button) {
  const container = /** @type {HTMLElement} */ (byId("receive-plot"));
  const graph = plotIn(container)?.graph;
  if (!graph) return;
  const from = pick(state, ["beta", "scan", "scan_phi", "cut_phi"]);
  const steers = state.geometry !== "custom" && !isLocked("scan");
  let share = 0;
  const advance = (/** @type {number} */ elapsedMs) => {
    share += elapsedMs / PASS_MS;
    if (share >= 1) return stopSweep();
    const { span, levels, toPixels } = cartesian(graph);
    const shownDeg = span[0] + share * (span[1] - span[0]);
    const [[left, top], [right, foot]] = [
      toPixels(shownDeg, levels[1]),
      toPixels(span[1], levels[0]),
    ];
    const box = { left, top, width: right - left + 5, height: foot - top };
    for (const [name, px] of Object.entries(box)) curtain.style.setProperty(name, `${px}px`);
    const angleDeg = facts.line && state.ref === "broadside" ? 90 - shownDeg : shownDeg;
    if (steers) update(steeringToward(state, rounded(angleDeg, 1)));
  };
  container.append(curtain);
  setAttributes(button, { "aria-pressed": true });
  playSweep("pass", from, advance, () => {
    curtain.remove();
    setAttributes(button, { "aria-pressed": false });
    update(from);
  });
}

export function startPass() {
  onAction("pass", (/** @type {string} */ _, /** @type {HTMLElement} */ button) => {
    const wasPlaying = curtain.isConnected;
    stopSweep();
    if (!wasPlaying) play(button);
  });
  watch(["view", "receive"], () => curtain.isConnected && stopSweep());
}
