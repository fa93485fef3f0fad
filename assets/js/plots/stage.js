// @ts-check
// Connects the drawing schedule to the state, the server and the document.

import { pageClock } from "../lib/clock.js";
import { setAttributes } from "../lib/dom.js";
import { notify, withdraw } from "../lib/messages.js";
import { progress, transport } from "../server/connection.js";
import { startTapers } from "../server/tapers.js";
import { retryOf } from "../server/transport.js";
import { unpack } from "../state/numbers.js";
import { setFeatures } from "../state/probe.js";
import { facts, learn, queryOf, serverNames, state, watch } from "../state/store.js";
import { drawProbes } from "./cut-plots.js";
import { LOOK_NAMES } from "./look.js";
import { Schedule } from "./schedule.js";
import { canSketch, isTooLarge, noteChange, sketchOf } from "./sketch.js";
import { PaintError, surfaceOf } from "./surfaces.js";
import { markProbedRows } from "./tables.js";

/** @import { SchedulePorts } from "./schedule.js" */

// Under a sketch the frames bring only numbers, which cannot be read faster than this.
const SKETCHED_GAP_MS = 100;
// The Receive view's own plots come from the server. Paced requests overlap, so a slow link
// delays them and does not thin them out.
const RECEIVE_GAP_MS = 80;
// While a task is open, each frame brings its verdict.
const TASK_NAMES = ["lesson", "step", "seed", "lesson_data"];

/** @type {SchedulePorts["wish"]} */
function wish(base) {
  const { hurried } = facts;
  const sketched = hurried && base != null && canSketch(base);
  // A rough frame leaves out the pictures, or has coarse ones if the array is too large to sketch.
  const rough = sketched || (hurried && base != null && isTooLarge(base));
  const isPaced = hurried && state.view === "receive";
  const gapMs = isPaced ? RECEIVE_GAP_MS : sketched ? SKETCHED_GAP_MS : 0;
  // A measurement is compared with the model above the floor.
  const more = [...(facts.task ? TASK_NAMES : []), ...(state.measured ? ["floor"] : [])];
  const query = queryOf([...serverNames(), ...more]);
  return {
    request: { query, rough },
    state: { ...state },
    hurried,
    gapMs,
    busyGapMs: hurried ? transport.gapMs : 0,
  };
}

let refusalLead = "This array cannot be shown: ";

/** @type {SchedulePorts["adopt"]} */
function adopt({ paint, features, facts: found }) {
  refusalLead = "The last good picture stays: ";
  for (const spec of Object.values(paint)) {
    if (spec?.curveOf) spec.curve = paint[spec.curveOf].curves[0];
  }
  setFeatures(unpack(features));
  learn(found);
}

/** @type {Error | null} */
let toldError = null;

/** @type {SchedulePorts["publish"]} */
function publish({ state: name, settled, error }) {
  setAttributes(document.body, { "data-stage": name, "data-settled": settled });
  if (settled) document.dispatchEvent(new Event("settled"));
  if (error === toldError) return;
  toldError = error;
  if (!error) return withdraw("frame");
  const lead = error instanceof PaintError ? "" : refusalLead;
  notify(lead + error.message, "frame", retryOf(error, tryAgain));
}

function tryAgain() {
  toldError = null;
  schedule.retry();
}

/** @type {Schedule} */
const schedule = new Schedule({
  clock: pageClock,
  ask: (...given) => progress.during(transport.ask("frame", ...given)),
  facts: () => facts,
  surfaceOf: (id) => surfaceOf(id, () => schedule.redraw((job) => job.id === id)),
  log: (error) => console.error(error),
  ...{ wish, sketchOf, adopt, publish },
});

export const refill = (/** @type {string} */ id) => schedule.refill(id);

export function startStage() {
  watch(serverNames(), noteChange);
  watch([...serverNames(), ...TASK_NAMES, "task", "floor", "hurried"], () => schedule.refresh());
  watch(null, () => schedule.wake());
  watch([...LOOK_NAMES, "waves"], () => schedule.redraw((job) => job.traits.looks));
  watch(["pins"], () => schedule.redraw((job) => job.spec.ghosts));
  watch(["probe"], () =>
    schedule.guard(() => {
      drawProbes();
      markProbedRows();
    }),
  );
  startTapers(() => schedule.wake());
  schedule.refresh();
}
