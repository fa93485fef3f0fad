// The probe's buttons.

import { onAction } from "../lib/actions.js";
import { probeNext } from "../state/probe.js";
import { state, update } from "../state/store.js";
import { automatic } from "./quantities.js";

onAction("clear-probe", () => update({ probe: null }));

onAction("step-probe", (way) => {
  // From broadside the shown angle falls as γ rises.
  const sign = Number(way) * (state.ref === "broadside" ? -1 : 1);
  probeNext(state.probe ?? automatic.probe?.value ?? 0, sign);
});
