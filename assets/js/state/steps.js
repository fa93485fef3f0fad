// @ts-check
// The steps that Undo and Redo walk through. It knows neither the document nor the store.

/** @typedef {Record<string, unknown>} Snapshot */

export const MOST_STEPS = 200;

/**
 * @param {Snapshot} a
 * @param {Snapshot} b
 */
const same = (a, b) => Object.keys(a).every((name) => a[name] === b[name]);

/** Every change that follows from one act of the user's, however late, belongs to one step. */
export class Steps {
  /** @type {Snapshot[]} */
  #past = [];
  /** @type {Snapshot[]} */
  #future = [];
  #present;
  /**
   * While a step is open: what Redo held before it, in case the step comes to nothing.
   * @type {Snapshot[] | null}
   */
  #setAside = null;
  /** @type {unknown} */
  #run = null;
  #moving = false;
  #endOwed = false;

  /** @param {Snapshot} present */
  constructor(present) {
    this.#present = present;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * The user does something, so the next change starts a step.
   * @param {unknown} [run] acts that follow each other in one run, as keys in one box do, share a step
   */
  act(run = null) {
    if (run == null || run !== this.#run) this.#endStep();
    this.#run = run;
  }

  /**
   * No step ends in the middle of a drag.
   * @param {boolean} moving
   */
  setMoving(moving) {
    this.#moving = moving;
    if (this.#endOwed) this.#endStep();
  }

  /** @param {Snapshot} next */
  record(next) {
    if (same(next, this.#present)) return;
    if (!this.#setAside) {
      this.#past = [...this.#past, this.#present].slice(-MOST_STEPS);
      [this.#setAside, this.#future] = [this.#future, []];
    }
    this.#present = next;
    if (!same(next, this.#past[this.#past.length - 1])) return;
    this.#past.pop();
    [this.#future, this.#setAside] = [this.#setAside, null];
  }

  /** What to restore, or null. */
  undo() {
    return this.#walk(this.#past, this.#future);
  }

  redo() {
    return this.#walk(this.#future, this.#past);
  }

  #endStep() {
    this.#endOwed = this.#moving;
    if (!this.#moving) this.#setAside = null;
  }

  /**
   * @param {Snapshot[]} from
   * @param {Snapshot[]} to
   */
  #walk(from, to) {
    const next = from.pop();
    if (!next) return null;
    to.push(this.#present);
    [this.#present, this.#setAside] = [next, null];
    return next;
  }
}
