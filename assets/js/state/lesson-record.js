// @ts-check
// How one did in the lessons. It stays in this browser.

import { recall, remember } from "../lib/storage.js";

/** @typedef {{right: number, predicted: number, steps: number}} Score */

/**
 * By step. An earlier release kept them in the tab.
 * @param {string} lesson
 * @returns {Record<number, boolean | null>}
 */
const marksOf = (lesson) => ({
  ...(recall(`marks.${lesson}`) ?? recall(`marks.${lesson}`, "sessionStorage")),
});

/** @param {string} lesson */
export const forgetMarks = (lesson) => remember(`marks.${lesson}`, {});

/** @param {{lesson: string, step: number} | null} place null once its lesson is finished */
export const keepPlace = (place) => remember("place", place);

/** @returns {{lesson: string, step: number} | null} where the student left off */
export function lastPlace() {
  const place = recall("place");
  return typeof place?.lesson === "string" && Number.isInteger(place.step) ? place : null;
}

/**
 * Only the first reveal of a step counts, since it gives the answer away.
 * @param {string} lesson
 * @param {number} step
 * @param {boolean | null} correct null if there was no prediction
 */
export const mark = (lesson, step, correct) =>
  remember(`marks.${lesson}`, { [step]: correct, ...marksOf(lesson) });

/**
 * @param {string} lesson
 * @param {number} steps
 * @returns {Score}
 */
export function scoreOf(lesson, steps) {
  const marks = marksOf(lesson);
  const made = Array.from({ length: steps }, (_, k) => marks[k + 1]).filter((each) => each != null);
  return { right: made.filter(Boolean).length, predicted: made.length, steps };
}

/**
 * @param {string} lesson
 * @returns {Score | null} null until the lesson has been finished
 */
export function bestScore(lesson) {
  const score = recall(`finished.${lesson}`);
  return [score?.right, score?.predicted, score?.steps].every(Number.isInteger) ? score : null;
}

/**
 * @param {string} lesson
 * @param {number} steps
 */
export function finish(lesson, steps) {
  keepPlace(null);
  const [score, best] = [scoreOf(lesson, steps), bestScore(lesson)];
  if (best?.steps !== steps || score.right >= best.right) remember(`finished.${lesson}`, score);
}

/**
 * A task counts as right once it has been met, however many tries that took.
 * @param {string} lesson
 * @param {number} step
 */
export const pass = (lesson, step) =>
  remember(`marks.${lesson}`, { ...marksOf(lesson), [step]: true });

/** This browser's seed for tasks. It is kept, so that opening one again draws no easier numbers. */
export function ownSeed() {
  const kept = recall("seed");
  const seed =
    Number.isInteger(kept) && kept >= 0 && kept < 1e4 ? kept : Math.floor(1e4 * Math.random());
  remember("seed", seed);
  return seed;
}
