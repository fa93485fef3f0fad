// @ts-check
// Whether a frame's pictures can be sketched in the present state, and with which numbers.

import { MissingTaper, taper } from "../server/tapers.js";
import { Values } from "../state/recipe.js";
import { facts, serverNames, state } from "../state/store.js";

/** @import { Picture, Sketch } from "./jobs.js" */
/** @import { Frame } from "./schedule.js" */

/** @type {WeakMap<Frame, {values: Values, changes: number}>} */
const worked = new WeakMap();
let changes = 0;

export const noteChange = () => (changes += 1);

/** @param {Frame} frame */
function valuesOf(frame) {
  const control = (/** @type {string} */ name) => (name === "dbi" ? facts.dbi : state[name]);
  const given = { control, taper };
  const last = worked.get(frame) ?? {
    values: new Values(frame.reply.recipe.steps, given),
    changes,
  };
  if (last.changes !== changes) last.values.renew();
  worked.set(frame, { values: last.values, changes });
  return last.values;
}

/**
 * @param {string[]} names
 * @param {Frame["state"]} source
 */
const keyOf = (names, source) => names.map((name) => source[name]).join(" ");

/**
 * The frame's values if `truth` holds in them. Only the controls that it names may have changed.
 * @param {Frame} frame
 * @param {object} truth
 */
function valuesIf(frame, truth) {
  const { live } = frame.reply.recipe;
  if (serverNames().some((name) => state[name] !== frame.state[name] && !live.includes(name)))
    return null;
  const values = valuesOf(frame);
  try {
    return values.filledIn(truth) === 1 ? values : null;
  } catch (error) {
    if (error instanceof MissingTaper) return null;
    throw error;
  }
}

/** @param {Frame} frame */
export const canSketch = (frame) => valuesIf(frame, frame.reply.recipe.holds) != null;

/** @param {Frame} frame */
export const isTooLarge = (frame) => valuesIf(frame, frame.reply.recipe.tooLarge) != null;

/**
 * @param {Picture} picture
 * @returns {Sketch | null}
 */
export function sketchOf({ spec, frame }) {
  if (!spec.sketch || !canSketch(frame)) return null;
  const { fields, follows, when = 1 } = spec.sketch;
  const [values, key] = [valuesIf(frame, when), keyOf(follows, state)];
  const latest = follows.includes("dbi") ? facts.dbi : "";
  if (!values) return null;
  return {
    key: key + latest,
    isPainted: key === keyOf(follows, frame.state),
    spec: () => ({ ...spec, ...values.filledIn(fields) }),
  };
}
