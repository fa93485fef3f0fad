// Decides, on each animation frame, what to draw: the preview, or the exact frame.

import { withdraw } from "../controls/messages.js";
import { pins, pinsAreLoaded } from "../controls/pins.js";
import { setFeatures } from "../controls/probe.js";
import { setAttributes } from "../dom.js";
import { frameIsCurrent, startFrames } from "../server/frames.js";
import { WEIGHT_NAMES, latestPsiTable, startPsiTables } from "../server/psi-tables.js";
import { config } from "../state/config.js";
import { unpack } from "../state/numbers.js";
import { facts, learn, queryOf, state, watch } from "../state/store.js";
import { drawProbes, previewCut } from "./cut-plots.js";
import { Job } from "./jobs.js";
import { LOOK_NAMES } from "./look.js";
import { previewCurves } from "./preview.js";
import { markProbedRows } from "./tables.js";

const STEERING_NAMES = ["d", "beta", "scan"];
// The preview follows these. A change in any other waits for the server.
const PREVIEWED = [...WEIGHT_NAMES, ...STEERING_NAMES];

const jobs = new Map();
// The jobs of the latest frame.
let current = [];
// The state of the latest frame that brought curves, and that of the exact curves on screen.
let [frameState, cutState] = [null, null];
let previewKey = null;
let scheduled = false;

const differ = (names, other) => names.some((name) => state[name] !== other[name]);
const keyOf = (weightsQuery, source) => `${weightsQuery} ${queryOf(STEERING_NAMES, source)}`;
// Under the preview, a cut is redrawn only for a new look.
const isStoodInFor = (job, previewing) => previewing && job.spec.ghosts && !job.restyled;

function canPreview() {
  if (!cutState || !latestPsiTable() || state.geometry !== "linear" || state.bits) return false;
  const others = [...config.arrayParameters, "ref", "view"];
  return !differ(
    others.filter((name) => !PREVIEWED.includes(name)),
    cutState,
  );
}

function schedule() {
  setAttributes(document.body, { "data-settled": false });
  if (!scheduled) requestAnimationFrame(tick);
  scheduled = true;
}

function redraw(which) {
  for (const job of [...jobs.values()].filter(which)) job.due = job.restyled = true;
  schedule();
}

function jobOf(id) {
  if (!jobs.has(id)) jobs.set(id, new Job(id, (resized) => redraw((job) => job === resized)));
  return jobs.get(id);
}

/** A picture given as null is one that the preview draws. */
function receive({ paint, features, facts: found, refused }, asked) {
  schedule();
  if (refused) return;
  withdraw("frame");
  setFeatures(unpack(features));
  current = Object.keys(paint).map(jobOf);
  if (!Object.values(paint).includes(null)) frameState = asked;
  for (const job of current) {
    const given = paint[job.element.id];
    if (given == null) continue;
    job.exact = typeof given === "string" ? { kind: "text", text: given } : given;
    if (given.curveOf) given.curve = paint[given.curveOf].curves[0];
    if (!(given.curveOf && previewKey)) job.give(job.exact);
  }
  // What another view last showed is dimmed until its own frame comes.
  for (const job of jobs.values()) job.element.classList.toggle("stale", !current.includes(job));
  learn(found);
}

function showPreview(key, curves) {
  previewKey = key;
  for (const job of jobs.values()) {
    if (job.spec.ghosts) previewCut(job.element, curves);
    if (job.spec.curveOf)
      job.give(curves ? { ...job.exact, preview: curves } : job.exact, key ?? undefined);
  }
}

/** Whether the preview stands in for the exact curves on this frame. */
function updatePreview() {
  if (!canPreview() || !(facts.hurried || differ(PREVIEWED, frameState))) {
    if (previewKey) showPreview(null, null);
    cutState = frameState;
    return false;
  }
  const table = latestPsiTable();
  const key = keyOf(table.query, state);
  // Until something new can be drawn, the exact picture may as well stay.
  const shownKey = previewKey ?? keyOf(queryOf(WEIGHT_NAMES, cutState), cutState);
  if (key !== shownKey) showPreview(key, previewCurves(table, state));
  return true;
}

/** Returns whether any job still waits for its turn. */
function runJobs(previewing) {
  const [nowMs, paced] = [performance.now(), facts.hurried || previewing];
  for (const job of current) job.due ||= job.drawnCoarse && !paced;
  // Once the hand has let go, a slow 3D preview would only delay the exact one.
  const isMoot = (job) => job.spec.preview && !facts.hurried && !job.isCheap && !job.restyled;
  const waiting = current.filter(
    (job) => job.due && !job.busy && !isStoodInFor(job, previewing) && !isMoot(job),
  );
  const ready = waiting.filter((job) => (!paced || job.isRested(nowMs)) && job.wanted);
  // One costly picture to a frame, in turn, leaves time for the hand.
  const [next] = ready.filter(({ isCheap }) => !isCheap).sort((a, b) => a.startedMs - b.startedMs);
  for (const job of ready.filter((each) => !paced || each.isCheap || each === next)) {
    job.run({ pins: pins(), coarse: paced }).finally(schedule);
  }
  return facts.hurried || waiting.some((job) => job.wanted);
}

function tick() {
  scheduled = false;
  const previewing = updatePreview();
  if (runJobs(previewing)) return schedule();
  const drawn = current.every((job) => !job.busy && !job.wanted);
  const settled = !previewing && drawn && frameIsCurrent() && pinsAreLoaded();
  setAttributes(document.body, { "data-settled": settled });
  if (settled) document.dispatchEvent(new Event("settled"));
}

export function startStage() {
  watch(null, schedule);
  watch([...LOOK_NAMES, "waves"], () => redraw((job) => job.painter.looks));
  watch(["pins"], () => redraw((job) => job.spec.ghosts));
  watch(["probe"], () => {
    drawProbes();
    markProbedRows();
  });
  startPsiTables(schedule);
  startFrames(receive, canPreview);
}
