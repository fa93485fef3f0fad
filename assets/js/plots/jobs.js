// @ts-check
// One job for each painted element: what it should show, and when it can afford to.

/** @import { Clock } from "../lib/clock.js" */

// A picture that costs less than this is redrawn on every frame.
const CHEAP_MS = 8;
// However slow, a picture is redrawn this often.
export const LONGEST_GAP_MS = 420;
const FRAME_MS = 1000 / 60;

/** @typedef {{kind: string} & Record<string, any>} Spec */
/** @typedef {{rests?: number, looks?: boolean, always?: boolean, meshed?: boolean}} Traits */

/**
 * The element that a job paints.
 * @typedef {object} Surface
 * @property {(spec: Spec) => Traits} traitsOf see painters.js
 * @property {(spec: Spec, coarse: boolean) => unknown} paint may give a promise
 * @property {() => boolean} isShown
 * @property {(dimmed: boolean) => void} dim
 */

export class Job {
  due = true;
  busy = false;
  /** Due for a new look, and not only for new numbers. */
  restyled = false;
  drawnCoarse = false;
  startedMs = -Infinity;
  /**
   * Why the element does not show `spec`.
   * @type {Error | null}
   */
  error = null;
  #clock;
  #signature = "";
  #costMs = 0;
  /** @type {number[]} */
  #recentMs = [];

  /**
   * @param {string} id
   * @param {Spec} spec
   * @param {Surface} surface
   * @param {Clock} clock
   */
  constructor(id, spec, surface, clock) {
    this.id = id;
    this.surface = surface;
    /** What to paint, which a sketch may supply. */
    this.spec = spec;
    /** What the server last sent. */
    this.exact = spec;
    this.#clock = clock;
  }

  get traits() {
    return this.surface.traitsOf(this.spec);
  }

  /**
   * @param {Spec} spec
   * @param {string} signature tells whether the picture would be the same as the last
   */
  give(spec, signature = JSON.stringify(spec)) {
    this.due ||= signature !== this.#signature || this.error != null;
    [this.spec, this.#signature] = [spec, signature];
  }

  get matters() {
    return this.traits.always || this.surface.isShown();
  }

  get wanted() {
    return this.due && this.matters;
  }

  get isCheap() {
    return !this.traits.rests || this.#costMs < CHEAP_MS;
  }

  get isRested() {
    const gapMs = Math.min((1 + (this.traits.rests ?? 0)) * this.#costMs, LONGEST_GAP_MS);
    return this.isCheap || this.#clock.nowMs() - this.startedMs >= gapMs;
  }

  /** @param {boolean} coarse */
  async run(coarse) {
    [this.due, this.restyled, this.busy] = [false, false, true];
    this.startedMs = this.#clock.nowMs();
    this.drawnCoarse = Boolean(this.traits.meshed) && coarse;
    try {
      const painted = this.surface.paint(this.spec, coarse);
      this.#measure(this.startedMs);
      await painted;
      this.error = null;
    } finally {
      this.busy = false;
    }
  }

  /** @param {number} startedMs */
  #measure(startedMs) {
    const { nowMs, nextFrame } = this.#clock;
    const scriptMs = nowMs() - startedMs;
    if (!this.traits.meshed) return this.#record(scriptMs);
    // WebGL does its work after the call returns, and shows it as late frames.
    nextFrame(() =>
      nextFrame(() => this.#record(Math.max(scriptMs, nowMs() - startedMs - 2 * FRAME_MS))),
    );
  }

  /** @param {number} costMs */
  #record(costMs) {
    // A cheap picture stays so through a slow frame or two, which may be another's doing.
    this.#recentMs = [...this.#recentMs.slice(-2), costMs];
    const cheapest = Math.min(...this.#recentMs);
    this.#costMs = cheapest < CHEAP_MS ? cheapest : costMs;
  }
}

/**
 * Those of the waiting jobs to run on this frame. While a hand moves, one costly picture to a
 * frame, in turn, leaves time for it.
 * @param {Job[]} waiting
 * @param {boolean} hurried
 */
export function jobsToRun(waiting, hurried) {
  const ready = waiting.filter((job) => (!hurried || job.isRested) && job.wanted);
  if (!hurried) return ready;
  const [next] = ready.filter(({ isCheap }) => !isCheap).sort((a, b) => a.startedMs - b.startedMs);
  return ready.filter((job) => job.isCheap || job === next);
}
