// @ts-check
// How one did in the lessons. It stays in this browser.

import { recall, remember } from "../lib/storage.js";

/** @typedef {{right: number, predicted: number, steps: number}} Score */
/** @typedef {{lesson: string, lesson_data?: string | null, student?: string | null}} Place */

/** @param {string} text */
const hashOf = (text) =>
  [...text].reduce((sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) >>> 0, 0);

/**
 * IDs that give the same numbers share a record, as plain_id in lessons/steps.py has it.
 * The way through upper case folds ß into ss.
 * @param {string} student
 */
const plainId = (student) =>
  student.normalize("NFKC").replace(/\s/g, "").toLowerCase().toUpperCase().toLowerCase();

/** One student's marks and answers in one lesson. Each version of a linked lesson has its own. */
export class LessonRecord {
  #key;
  #name;

  /** @param {Place} place */
  constructor({ lesson, lesson_data: data, student }) {
    this.#key = lesson + (data ? `#${hashOf(data)}` : "") + (student ? `@${plainId(student)}` : "");
    this.#name = data ? null : lesson;
  }

  /**
   * By step; null if it was revealed with no prediction. An earlier release kept them in the tab.
   * @returns {Record<number, boolean | null>}
   */
  get marks() {
    const key = `marks.${this.#key}`;
    return { ...(recall(key) ?? recall(key, "sessionStorage")) };
  }

  /** @returns {{attempt?: number, seed?: number | null, steps?: Record<number, string>}} */
  get #work() {
    return { ...recall(`work.${this.#key}`) };
  }

  /**
   * What is handed in: by step, a guess or a design. Those for another seed do not count.
   * @param {number | null} seed
   */
  answers(seed) {
    const { attempt = 1, seed: own = seed, steps } = this.#work;
    const given = {
      ...(own === seed || own === null ? steps : {}),
      ...(attempt > 1 && { attempt }),
    };
    return new URLSearchParams(Object.entries(given).map((pair) => pair.map(String)));
  }

  /**
   * @param {number | null} seed
   * @param {number} step
   * @param {string} answer
   */
  keep(seed, step, answer) {
    const work = this.#work;
    const steps = { ...(work.seed === seed && work.steps), [step]: answer };
    remember(`work.${this.#key}`, { ...work, seed, steps });
  }

  /**
   * Only the first reveal of a step counts, since it gives the answer away.
   * @param {number} step
   * @param {boolean | null} correct
   */
  mark(step, correct) {
    remember(`marks.${this.#key}`, { [step]: correct, ...this.marks });
  }

  /** A task counts as right once it has been met, however many tries that took. */
  pass(/** @type {number} */ step) {
    remember(`marks.${this.#key}`, { ...this.marks, [step]: true });
  }

  /** A hand-in says which attempt it is, if the answers have been seen before. */
  startAfresh({ counts = true } = {}) {
    const attempt = (this.#work.attempt ?? 1) + Number(Object.keys(this.marks).length > 0);
    remember(`marks.${this.#key}`, {});
    remember(`work.${this.#key}`, counts ? { attempt } : {});
  }

  /**
   * @param {number[]} scored the steps that are questions or tasks
   * @returns {Score}
   */
  score(scored) {
    const { marks } = this;
    const made = scored.map((step) => marks[step]).filter((each) => each != null);
    return { right: made.filter(Boolean).length, predicted: made.length, steps: scored.length };
  }

  /**
   * The lesson is finished once each of those steps has been revealed or met.
   * @param {number[]} scored
   */
  finishIfWhole(scored) {
    const { marks } = this;
    if (!this.#name || !scored.every((step) => step in marks)) return;
    keepPlace(null);
    const [score, best] = [this.score(scored), bestScore(this.#name)];
    if (best?.steps !== score.steps || score.right >= best.right)
      remember(`finished.${this.#name}`, score);
  }
}

/** @param {{lesson: string, step: number} | null} place null once its lesson is finished */
export const keepPlace = (place) => remember("place", place);

/** @returns {{lesson: string, step: number} | null} where the student left off */
export function lastPlace() {
  const place = recall("place");
  return typeof place?.lesson === "string" && Number.isInteger(place.step) ? place : null;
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
 * A seed that a lecturer's link has given for a lesson.
 * @param {string} lesson
 * @param {number} seed
 */
export const assignSeed = (lesson, seed) => remember(`seed.${lesson}`, seed);

/** @type {(lesson: string) => number | null} */
export const assignedSeed = (lesson) =>
  Number.isInteger(recall(`seed.${lesson}`)) ? recall(`seed.${lesson}`) : null;

/** This browser's seed. It is kept, so that opening a task again draws no easier numbers. */
export function ownSeed() {
  const kept = recall("seed");
  const seed =
    Number.isInteger(kept) && kept >= 0 && kept < 1e4 ? kept : Math.floor(1e4 * Math.random());
  remember("seed", seed);
  return seed;
}
