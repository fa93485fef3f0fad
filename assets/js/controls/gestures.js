// @ts-check
// The plots as controls: the beam, the elements, their currents and a design's grips.

import { startBeamHint } from "./beam-hint.js";
import { startGrips } from "./grips.js";
import { startSteering } from "./steer.js";
import { startStems } from "./stems.js";
import { startSwitches } from "./switches.js";

export function startGestures() {
  startSteering();
  startBeamHint();
  startSwitches();
  startStems();
  startGrips();
}
