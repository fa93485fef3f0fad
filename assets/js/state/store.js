// The one copy of the state. Controls write to it, and everything else follows it.

import { notify } from "../lib/messages.js";
import { config } from "./config.js";

/**
 * Every parameter by name; null stands for "not set".
 * @type {Record<string, any>}
 */
export const state = {};

/**
 * What the page knows beyond the link. `enough`: a line's cut shows its beam's figures.
 * `count` and `dbi`: the elements and the directivity of the latest frame.
 * `detail`: the reader has asked for more figures, columns and markers.
 * `moving`: a slider is held, or a sweep is playing.
 * `hurried`: and it has just changed a value. `pins` counts the changes in what is pinned.
 * `asking` counts the requests that the user waits on, frames apart. `task`: a design task is open.
 * `locked`: the parameters that a lesson's step holds at their `values`, and `why`.
 */
export const facts = {
  line: true,
  enough: true,
  dips: false,
  detail: false,
  cones: true,
  count: 0,
  dbi: 0,
  moving: false,
  hurried: false,
  task: false,
  locked: /** @type {{values: Record<string, any>, why: string} | null} */ (null),
  pins: 0,
  asking: 0,
  offline: false,
};

const listeners = [];

/** Calls `listener` after any of `names` changes, or after any change if `names` is null. */
export function watch(names, listener) {
  listeners.push({ names, listener });
}

function change(target, changes) {
  const changed = Object.keys(changes).filter((name) => target[name] !== changes[name]);
  Object.assign(target, changes);
  for (const { names, listener } of listeners) {
    if (changed.some((name) => !names || names.includes(name))) listener(changed);
  }
}

export const isLocked = (name) => facts.locked != null && name in facts.locked.values;

/** Whether these changes would move a locked parameter. Going to another place in a lesson may. */
export const breaksALock = (changes) =>
  !("lesson" in changes) &&
  Object.entries(changes).some(
    ([name, value]) => isLocked(name) && ![state[name], facts.locked.values[name]].includes(value),
  );

/** Every control and gesture comes through here, so none can pass a lock. */
export function update(changes) {
  if (breaksALock(changes)) notify(facts.locked.why, "locked");
  else change(state, changes);
}

export const learn = (changes) => change(facts, changes);

export const parameterNames = () => Object.keys(config.parameters);

/** Whether the present geometry has this parameter. */
export const applies = (name) => config.parameters[name].when.geometry.includes(state.geometry);

export const pick = (source, names) =>
  Object.fromEntries(names.map((name) => [name, source[name]]));

export const defaults = (names) =>
  Object.fromEntries(names.map((name) => [name, config.parameters[name].default]));

// A query may hold commas, slashes and colons as they are, which keeps element tables short.
const encode = (value) => encodeURIComponent(value).replace(/%2C|%2F|%3A/g, decodeURIComponent);

/** The named parameters as a query, without those at their defaults. */
export function queryOf(names, source = state) {
  return names
    .filter((name) => source[name] != null && source[name] !== config.parameters[name].default)
    .map((name) => `${name}=${encode(String(source[name]).toWellFormed?.() ?? source[name])}`)
    .join("&");
}

/** The parameters that a frame depends on. */
export const serverNames = () => parameterNames().filter((name) => !config.parameters[name].local);
