// @ts-check
// The plots as controls: the beam, the elements and their currents.

import { startBeamHint } from "./beam-hint.js";
import { startSteering } from "./steer.js";
import { startStems } from "./stems.js";
import { startSwitches } from "./switches.js";

export function startGestures() {
  startSteering();
  startBeamHint();
  startSwitches();
  startStems();
}
