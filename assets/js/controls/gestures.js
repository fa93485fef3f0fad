// @ts-check
// The plots as controls: the beam, the elements, their currents and a design's grips.

import { startGrips } from "./grips.js";
import { startTouches } from "./hand.js";
import { startSteering } from "./steer.js";
import { startStems } from "./stems.js";
import { startSwitches } from "./switches.js";

export function startGestures() {
  startSteering();
  startTouches();
  startSwitches();
  startStems();
  startGrips();
}
