// @ts-check
// One job for each painted element: what it should show, and when it can afford to.

/** @import { Clock } from "../lib/clock.js" */
/** @import { Frame } from "./schedule.js" */

// A picture that costs less than this is redrawn on every frame.
const CHEAP_MS = 8;
// However slow, a picture is redrawn this often.
export const LONGEST_GAP_MS = 420;
const FRAME_MS = 1000 / 60;

/** @typedef {{kind: string} & Record<string, any>} Spec */
/** @typedef {{spec: Spec, frame: Frame}} Picture */
/** @typedef {{rests?: number, gapMs?: number, every?: number, looks?: boolean, always?: boolean, meshed?: boolean}} Traits */

/**
 * A painted picture as it would be in the present state.
 * @typedef {object} Sketch
 * @property {string} key changes with the controls that the picture follows
 * @property {boolean} isPainted whether those are as they were for the picture itself
 * @property {() => Spec} spec
 */

/**
 * The element that a job paints.
 * @typedef {object} Surface
 * @property {(spec: Spec) => Traits} traitsOf see painters.js
 * @property {(spec: Spec, coarse: boolean) => unknown} paint may give a promise
 * @property {(spec: Spec) => unknown} sketch draws over what is painted
 * @property {() => void} rubOut takes the sketch away
 * @property {() => boolean} isShown
 * @property {(dimmed: boolean) => void} dim
 */

/** What some work has lately cost, and so how long it should wait. */
class Pace {
  startedMs = -Infinity;
  #costMs = 0;
  /** @type {number[]} */
  #recentMs = [];

  get isCheap() {
    return this.#costMs < CHEAP_MS;
  }

  /** @param {number} costMs */
  record(costMs) {
    // Cheap work stays so through a slow frame or two, which may be another's doing.
    this.#recentMs = [...this.#recentMs.slice(-2), costMs];
    const cheapest = Math.min(...this.#recentMs);
    this.#costMs = cheapest < CHEAP_MS ? cheapest : costMs;
  }

  /** @param {number} rests how many times its cost it waits */
  gapMs(rests) {
    return this.isCheap || !rests ? 0 : Math.min((1 + rests) * this.#costMs, LONGEST_GAP_MS);
  }
}

export class Job {
  /** The server has sent something new. */
  due = true;
  busy = false;
  /** Due for a new look, and not only for new numbers. */
  restyled = false;
  drawnCoarse = false;
  matters = false;
  /**
   * What lies under any sketch. Its axes are on screen, so the sketch follows from it.
   * @type {Picture | null}
   */
  painted = null;
  /**
   * The sketch that should be on screen.
   * @type {Sketch | null}
   */
  sketch = null;
  /**
   * The key of the one that is.
   * @type {string | null}
   */
  sketched = null;
  /**
   * Why the element does not show `spec`.
   * @type {Error | null}
   */
  error = null;
  #clock;
  #picture;
  #signature = "";
  /** Since it last ran. */
  #steps = 0;
  #paces = { paint: new Pace(), sketch: new Pace() };

  /**
   * @param {string} id
   * @param {Picture} picture
   * @param {Surface} surface
   * @param {Clock} clock
   */
  constructor(id, picture, surface, clock) {
    this.id = id;
    this.surface = surface;
    this.#picture = picture;
    this.#clock = clock;
  }

  get spec() {
    return this.#picture.spec;
  }

  get traits() {
    return this.surface.traitsOf(this.spec);
  }

  /** @param {Picture} picture */
  give(picture) {
    const signature = JSON.stringify({ ...picture.spec, sketch: null });
    this.due ||= signature !== this.#signature || this.error != null;
    [this.#picture, this.#signature] = [picture, signature];
    if (!this.due) this.painted = picture;
  }

  /** The next picture is painted, even if it is the same. */
  forget() {
    this.#signature = "";
  }

  /** @param {Sketch | null} sketch */
  offer(sketch) {
    this.sketch = this.error || (sketch?.isPainted && this.sketched == null) ? null : sketch;
  }

  /** Asking forces the browser to restyle, so a step asks for every job before it paints any. */
  look() {
    this.#steps += 1;
    this.matters = this.traits.always || this.surface.isShown();
  }

  /** Under a sketch, a picture is painted again only for a new look. */
  get #sketches() {
    return this.sketch != null && !this.restyled;
  }

  get wanted() {
    return (this.#sketches ? this.sketch?.key !== this.sketched : this.due) && this.matters;
  }

  get pace() {
    return this.#paces[this.#sketches ? "sketch" : "paint"];
  }

  get isCheap() {
    return !this.traits.rests || this.pace.isCheap;
  }

  get isRested() {
    const { rests = 0, gapMs = 0, every = 1 } = this.traits;
    if (this.#sketches && this.#steps < every) return false;
    const leastMs = this.#sketches ? Math.max(this.pace.gapMs(1), gapMs) : this.pace.gapMs(rests);
    return this.#clock.nowMs() - this.pace.startedMs >= leastMs;
  }

  /** It has gone out of sight, and must not come back under the sketch of an older state. */
  dropSketch() {
    if (this.sketched == null || this.busy) return;
    this.surface.rubOut();
    [this.sketched, this.due] = [null, true];
  }

  /** @param {boolean} coarse */
  async run(coarse) {
    this.busy = true;
    // `every` need not be whole, so a part of a step is carried over.
    this.#steps = Math.max(this.#steps - (this.traits.every ?? 1), 0) % 1;
    this.pace.startedMs = this.#clock.nowMs();
    try {
      await (this.sketch && !this.restyled ? this.#draw(this.sketch) : this.#paint(coarse));
    } finally {
      this.busy = false;
    }
  }

  /** @param {Sketch} sketch */
  #draw(sketch) {
    this.sketched = sketch.key;
    const drawn = this.surface.sketch(sketch.spec());
    this.pace.record(this.#clock.nowMs() - this.pace.startedMs);
    return drawn;
  }

  /** @param {boolean} coarse */
  async #paint(coarse) {
    const picture = this.#picture;
    [this.due, this.restyled] = [false, false];
    this.drawnCoarse = Boolean(this.traits.meshed) && coarse;
    try {
      const painting = this.surface.paint(picture.spec, coarse);
      this.#measure(this.#paces.paint);
      await painting;
      [this.painted, this.error] = [picture, null];
    } finally {
      // Only now, or the older picture would flash up. A sketch that stays is drawn afresh.
      if (this.sketched != null && !this.sketch) this.surface.rubOut();
      this.sketched = this.sketched != null && this.sketch ? "" : null;
    }
  }

  /** @param {Pace} pace */
  #measure(pace) {
    const [{ nowMs, nextFrame }, { startedMs }] = [this.#clock, pace];
    const scriptMs = nowMs() - startedMs;
    if (!this.traits.meshed) return pace.record(scriptMs);
    // WebGL does its work after the call returns, and shows it as late frames.
    nextFrame(() =>
      nextFrame(() => pace.record(Math.max(scriptMs, nowMs() - startedMs - 2 * FRAME_MS))),
    );
  }
}

/**
 * Those of the jobs to run on this frame. While a hand moves, one costly picture to a frame, in
 * turn, leaves time for it.
 * @param {Job[]} jobs
 * @param {boolean} hurried
 */
export function jobsToRun(jobs, hurried) {
  const ready = jobs.filter((job) => !job.busy && (!hurried || job.isRested) && job.wanted);
  // WebGL goes first, since it works on by itself.
  ready.sort((a, b) => Number(!a.traits.meshed) - Number(!b.traits.meshed));
  if (!hurried) return ready;
  const costly = ready.filter(({ isCheap }) => !isCheap);
  const [next] = costly.sort((a, b) => a.pace.startedMs - b.pace.startedMs);
  return ready.filter((job) => job.isCheap || job === next);
}
