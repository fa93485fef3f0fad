// @ts-check
// The sources that the array receives, which the state holds as angle:snr_db pairs.

import { holdingTheCut } from "./angle-lists.js";
import { config } from "./config.js";
import { tidy } from "./numbers.js";

/** @typedef {Record<string, any>} State */
/** @typedef {{angleDeg: number, snrDb: number}} Source */

// A new wanted source, and a new interferer.
const FIRST_SNR_DB = [10, 20];

/** @type {(text: string | null) => Source[]} */
export const sourcesOf = (text) =>
  (text?.split(",") ?? []).map((pair) => {
    const [angleDeg, snrDb] = pair.split(":").map(Number);
    return { angleDeg, snrDb };
  });

/** @param {Source[]} sources */
export const sourcesText = (sources) =>
  sources.map(({ angleDeg, snrDb }) => `${tidy(angleDeg)}:${tidy(snrDb)}`).join() || null;

/** @param {number} index */
export const sourceName = (index) => (index ? `Interferer ${index}` : "Wanted source");

/**
 * With no source left there is nothing to adapt to.
 * @param {State} state
 * @param {Source[]} sources
 * @returns {State}
 */
export const withSources = (state, sources) => ({
  sources: sourcesText(sources),
  ...(sources.length ? holdingTheCut(state) : { adapt: "none" }),
});

/**
 * @param {State} state
 * @param {number} index
 * @param {Partial<Source> | null} changes null removes the source
 */
export function withSource(state, index, changes) {
  const sources = sourcesOf(state.sources);
  const changed = changes ? [{ ...sources[index], ...changes }] : [];
  return withSources(state, sources.toSpliced(index, 1, ...changed));
}

/**
 * @param {State} state
 * @param {number} angleDeg
 */
export function withAnotherSource(state, angleDeg) {
  const [sources, most] = [sourcesOf(state.sources), config.receiving.mostSources];
  if (sources.length >= most) throw new Error(`At most ${most} sources fit. Remove one first.`);
  const snrDb = FIRST_SNR_DB[Math.min(sources.length, 1)];
  return withSources(state, [...sources, { angleDeg, snrDb }]);
}
