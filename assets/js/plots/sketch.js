// @ts-check
// When the preview of a line stands in for the exact curves, and on which plots.

import { WEIGHT_NAMES, latestPsiTable } from "../server/psi-tables.js";
import { config } from "../state/config.js";
import { queryOf, state } from "../state/store.js";
import { previewCut } from "./cut-plots.js";
import { previewCurves } from "./preview.js";

/** @import { Job } from "./jobs.js" */
/** @import { Sketch } from "./schedule.js" */
/** @typedef {Record<string, any>} State */

const STEERING_NAMES = ["d", "beta", "scan"];
// The preview follows these. A change in any other waits for the server.
const PREVIEWED = [...WEIGHT_NAMES, ...STEERING_NAMES];

/**
 * The state of the latest frame that brought curves.
 * @type {State}
 */
let frameState = {};
/**
 * The state of the exact curves on screen.
 * @type {State}
 */
let cutState = {};
/** Whether the exact curves are held as they are. The preview may have nothing new to show yet. */
let standing = false;
/** @type {string | null} */
let shownKey = null;

/** @returns {string[]} */
const otherNames = () =>
  [...config.arrayParameters, "ref", "view"].filter((name) => !PREVIEWED.includes(name));

/**
 * @param {string[]} names
 * @param {State} other
 */
const differ = (names, other) => names.some((name) => state[name] !== other[name]);

/** @param {State} source */
const keyOf = (source, weightsQuery = queryOf(WEIGHT_NAMES, source)) =>
  `${weightsQuery} ${queryOf(STEERING_NAMES, source)}`;

export const canSketch = () =>
  Boolean(cutState.previewable && latestPsiTable()) && !differ(otherNames(), cutState);

/**
 * @param {Job[]} jobs
 * @param {boolean} hurried
 */
function update(jobs, hurried) {
  if (!canSketch() || !(hurried || differ(PREVIEWED, frameState))) return end(jobs);
  standing = true;
  const table = latestPsiTable();
  const key = keyOf(state, table.query);
  if (key === (shownKey ?? keyOf(cutState))) return;
  shownKey = key;
  const curves = previewCurves(table, state);
  for (const job of jobs) {
    if (job.spec.ghosts) previewCut(job.id, curves);
    if (job.spec.curveOf) job.give({ ...job.exact, preview: curves }, key);
  }
}

/** @param {Job[]} jobs */
function end(jobs) {
  const wasShown = shownKey != null;
  const caughtUp = wasShown && shownKey === keyOf(frameState) && !differ(otherNames(), cutState);
  [standing, shownKey, cutState] = [false, null, frameState];
  if (!wasShown) return;
  for (const job of jobs) {
    if (job.spec.ghosts) previewCut(job.id, null);
    // A mesh from the ψ table of this very array is as good as one from its curve.
    const stands = caughtUp && job.exact.curveOf && `${job.spec.probe}` === `${job.exact.probe}`;
    if (job.spec.curveOf && !stands) job.give(job.exact);
  }
}

/** @type {Sketch} */
export const sketch = {
  rebase(frame) {
    frameState = { ...frame.state, previewable: frame.reply.previewable };
  },
  update,
  end,
  isShown: () => shownKey != null,
  covers: (job) => standing && Boolean(job.spec.ghosts),
  feeds: (job) => shownKey != null && Boolean(job.exact.curveOf),
};
