// @ts-check
// How one did in the lessons. It stays in this browser, or in this page if storage is blocked.

/** @typedef {{right: number, predicted: number, steps: number}} Score */
/** @typedef {"localStorage" | "sessionStorage"} Area */

/** @type {Map<string, unknown>} */
const unsaved = new Map();

/**
 * @param {Area} area
 * @param {string} key
 * @returns {any}
 */
function read(area, key) {
  if (unsaved.has(key)) return unsaved.get(key);
  try {
    return JSON.parse(globalThis[area].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value
 */
function write(area, key, value) {
  try {
    globalThis[area].setItem(key, JSON.stringify(value));
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
  }
}

/**
 * By step. They outlast a reload but not the tab, so that another day is another attempt.
 * @param {string} lesson
 * @returns {Record<number, boolean | null>}
 */
const marksOf = (lesson) => ({ ...read("sessionStorage", `beamroom.marks.${lesson}`) });

/** @param {string} lesson */
export const forgetMarks = (lesson) => write("sessionStorage", `beamroom.marks.${lesson}`, {});

/**
 * Only the first reveal of a step counts, since it gives the answer away.
 * @param {string} lesson
 * @param {number} step
 * @param {boolean | null} correct null if there was no prediction
 */
export const mark = (lesson, step, correct) =>
  write("sessionStorage", `beamroom.marks.${lesson}`, { [step]: correct, ...marksOf(lesson) });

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
  const score = read("localStorage", `beamroom.finished.${lesson}`);
  return [score?.right, score?.predicted, score?.steps].every(Number.isInteger) ? score : null;
}

/**
 * @param {string} lesson
 * @param {number} steps
 */
export function finish(lesson, steps) {
  const [score, best] = [scoreOf(lesson, steps), bestScore(lesson)];
  if (best?.steps !== steps || score.right >= best.right)
    write("localStorage", `beamroom.finished.${lesson}`, score);
}

/**
 * A task counts as right once it has been met, however many tries that took.
 * @param {string} lesson
 * @param {number} step
 */
export const pass = (lesson, step) =>
  write("sessionStorage", `beamroom.marks.${lesson}`, { ...marksOf(lesson), [step]: true });

/** This browser's seed for tasks. It is kept, so that opening one again draws no easier numbers. */
export function ownSeed() {
  const kept = read("localStorage", "beamroom.seed");
  const seed =
    Number.isInteger(kept) && kept >= 0 && kept < 1e4 ? kept : Math.floor(1e4 * Math.random());
  write("localStorage", "beamroom.seed", seed);
  return seed;
}
