// Decides, on each animation frame, what to draw: the preview, or the exact frame.

import { announce, withdraw } from "../controls/messages.js";
import { pins, pinsAreLoaded } from "../controls/pins.js";
import { setFeatures } from "../controls/probe.js";
import { byId, setAttributes } from "../dom.js";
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

// The preview follows these. A change in any other waits for the server.
const PREVIEWED = [...WEIGHT_NAMES, "d", "beta", "scan"];
// A hand that rests this long on a slider gets the markers back.
const REST_MS = 250;
const SAY_AFTER_MS = 700;

const jobs = new Map();
// The ids in the latest frame, the state that it answers, and the state that the cuts show.
let [current, frameState, cutState] = [new Set(), null, null];
let preview = { key: null, curves: null };
let [changedMs, scheduled, sayTimer] = [0, false, null];

const differ = (names, other) => names.some((name) => state[name] !== other[name]);

function canPreview() {
  if (!cutState || state.geometry !== "linear" || state.bits) return false;
  const others = [...config.arrayParameters, "ref", "view"].filter((name) => !PREVIEWED.includes(name));
  return !differ(others, cutState);
}

function schedule() {
  setAttributes(document.body, { "data-settled": false });
  if (!scheduled) requestAnimationFrame(tick);
  scheduled = true;
}

function redraw(which) {
  for (const job of jobs.values()) job.due ||= Boolean(which(job));
  schedule();
}

function receive({ paint, features, facts: found, refused }, asked) {
  if (refused) return schedule();
  withdraw("frame");
  [current, frameState] = [new Set(Object.keys(paint)), asked];
  setFeatures(unpack(features));
  for (const [id, given] of Object.entries(paint)) {
    if (!jobs.has(id)) jobs.set(id, new Job(id, (resized) => redraw((job) => job === resized)));
    const spec = typeof given === "string" ? { kind: "text", text: given } : given;
    if (spec.curveOf) spec.curve = paint[spec.curveOf].curves[0];
    const job = jobs.get(id);
    job.exact = spec;
    if (!(spec.curveOf && preview.curves)) job.give(spec);
  }
  // What another view last showed is dimmed until its own frame comes.
  for (const [id, { element }] of jobs) element.classList.toggle("stale", !current.has(id));
  learn(found);
  schedule();
}

function setPreview(key, curves) {
  preview = { key, curves };
  for (const job of jobs.values()) {
    if (!current.has(job.element.id) || !job.spec.curveOf) continue;
    if (curves) job.give({ ...job.exact, curves }, key);
    else job.give(job.exact);
  }
}

/** Whether the preview stands in for the exact curves on this frame. */
function updatePreview(nowMs) {
  const behind = frameState && differ(PREVIEWED, frameState);
  const hurried = facts.moving && nowMs - changedMs < REST_MS;
  const table = latestPsiTable();
  if (!table || !canPreview() || !(behind || hurried)) {
    if (preview.curves) setPreview(null, null);
    return false;
  }
  const key = `${table.query} ${queryOf(["d", "beta", "scan"])}`;
  // Until something new can be drawn, the exact picture may as well stay.
  const same = !preview.curves && table.query === queryOf(WEIGHT_NAMES, cutState) && !differ(["d", "beta", "scan"], cutState);
  if (key !== preview.key && !same) {
    setPreview(key, previewCurves(table, state));
    for (const id of current) if (jobs.get(id).spec.ghosts) previewCut(byId(id), preview.curves);
  }
  return Boolean(preview.curves) || behind;
}

function runJobs(nowMs, previewing) {
  const context = { pins: pins(), moving: facts.moving && nowMs - changedMs < REST_MS };
  const ready = [...current]
    .map((id) => jobs.get(id))
    .filter((job) => !job.busy && job.wanted && !(previewing && job.spec.ghosts && !job.restyled));
  const costly = ready.filter((job) => !job.isCheap && job.isRested(nowMs));
  // One costly picture to a frame, in turn, leaves time for the hand.
  const next = costly.sort((a, b) => a.startedMs - b.startedMs).slice(0, 1);
  for (const job of context.moving ? [...ready.filter(({ isCheap }) => isCheap), ...next] : ready) {
    job.restyled = false;
    job.hurried = context.moving && job.spec.kind === "solid";
    job.run(context).finally(schedule);
  }
  for (const job of jobs.values()) {
    if (job.hurried && !context.moving) [job.hurried, job.due] = [false, true];
  }
}

function say() {
  const figures = ["hpbw", "directivity"].map((name) => byId(`metric-${name}`).textContent);
  const veiled = document.body.dataset.veiled === "true";
  if (!veiled) announce(`${byId("regime").textContent} Half-power width ${figures[0]}, directivity ${figures[1]}.`);
}

function tick() {
  scheduled = false;
  const nowMs = performance.now();
  const previewing = updatePreview(nowMs);
  runJobs(nowMs, previewing);
  const shown = [...current].map((id) => jobs.get(id));
  if (!previewing && frameState) {
    cutState = frameState;
    for (const job of jobs.values()) if (job.spec.ghosts) previewCut(job.element, null);
  }
  const waiting = shown.some((job) => (job.wanted && !(previewing && job.spec.ghosts)) || job.hurried);
  if (waiting || (facts.moving && nowMs - changedMs < REST_MS)) return schedule();
  const settled = !previewing && frameIsCurrent() && pinsAreLoaded() && !shown.some(({ busy }) => busy);
  setAttributes(document.body, { "data-settled": settled });
  if (settled && !facts.moving && sayTimer === "owed") sayTimer = setTimeout(say, SAY_AFTER_MS);
}

export function startStage() {
  watch(null, (changed) => {
    if (changed.some((name) => name in state)) changedMs = performance.now();
    schedule();
  });
  watch(config.arrayParameters, () => {
    clearTimeout(sayTimer);
    sayTimer = "owed";
  });
  watch([...LOOK_NAMES, "waves"], () => redraw((job) => (job.restyled = job.painter.looks)));
  watch(["pins"], () => redraw((job) => job.spec.ghosts));
  watch(["probe"], () => {
    drawProbes();
    markProbedRows();
  });
  startPsiTables(schedule);
  startFrames(receive, () => state.view === "pattern" && canPreview());
}
