// Decides, on each animation frame, what to draw: the preview, or the exact frame.

import { setAttributes } from "../lib/dom.js";
import { withdraw } from "../lib/messages.js";
import { frameIsCurrent, startFrames } from "../server/frames.js";
import { pins, pinsAreLoaded } from "../server/pins.js";
import { WEIGHT_NAMES, latestPsiTable, startPsiTables } from "../server/psi-tables.js";
import { config } from "../state/config.js";
import { unpack } from "../state/numbers.js";
import { setFeatures } from "../state/probe.js";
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

const otherNames = () =>
  [...config.arrayParameters, "ref", "view"].filter((name) => !PREVIEWED.includes(name));
const differ = (names, other) => names.some((name) => state[name] !== other[name]);
const keyOf = (source, weightsQuery = queryOf(WEIGHT_NAMES, source)) =>
  `${weightsQuery} ${queryOf(STEERING_NAMES, source)}`;
// Under the preview, a cut is redrawn only for a new look.
const isStoodInFor = (job, previewing) => previewing && job.spec.ghosts && !job.restyled;

const canPreview = () =>
  Boolean(cutState?.previewable && latestPsiTable()) && !differ(otherNames(), cutState);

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
function receive({ paint, features, facts: found, previewable, refused }, asked) {
  schedule();
  if (refused) return;
  withdraw("frame");
  setFeatures(unpack(features));
  current = Object.keys(paint).map(jobOf);
  if (!Object.values(paint).includes(null)) frameState = { ...asked, previewable };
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
    if (job.spec.curveOf) job.give({ ...job.exact, preview: curves }, key);
  }
}

function endPreview() {
  const caughtUp = previewKey === keyOf(frameState) && !differ(otherNames(), cutState);
  previewKey = null;
  for (const job of jobs.values()) {
    if (job.spec.ghosts) previewCut(job.element, null);
    // A mesh from the ψ table of this very array is as good as one from its curve.
    const stands = caughtUp && String(job.spec.probe) === String(job.exact.probe);
    if (job.spec.curveOf && !stands) job.give(job.exact);
  }
}

/** Whether the preview stands in for the exact curves on this frame. */
function updatePreview() {
  if (!canPreview() || !(facts.hurried || differ(PREVIEWED, frameState))) {
    if (previewKey) endPreview();
    cutState = frameState;
    return false;
  }
  const table = latestPsiTable();
  const key = keyOf(state, table.query);
  // Until something new can be drawn, the exact picture may as well stay.
  if (key !== (previewKey ?? keyOf(cutState))) showPreview(key, previewCurves(table, state));
  return true;
}

function runJobs(previewing) {
  const [nowMs, { hurried }] = [performance.now(), facts];
  for (const job of current) job.due ||= job.drawnCoarse && !hurried;
  const waiting = current.filter((job) => job.due && !job.busy && !isStoodInFor(job, previewing));
  const ready = waiting.filter((job) => (!hurried || job.isRested(nowMs)) && job.wanted);
  // One costly picture to a frame, in turn, leaves time for the hand.
  const [next] = ready.filter(({ isCheap }) => !isCheap).sort((a, b) => a.startedMs - b.startedMs);
  for (const job of ready.filter((each) => !hurried || each.isCheap || each === next)) {
    job.run({ pins: pins(), coarse: hurried }).finally(schedule);
  }
}

function tick() {
  scheduled = false;
  const previewing = updatePreview();
  runJobs(previewing);
  if (facts.hurried) return schedule();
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
