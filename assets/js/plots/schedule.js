// @ts-check
// The drawing schedule: a state machine that takes one step on each animation frame.
// It knows no document and no server. stage.js connects it to both.

import { Frames } from "../server/frames.js";
import { Job, jobsToRun } from "./jobs.js";

/** @import { Clock } from "../lib/clock.js" */
/** @import { FramePorts, Wish } from "../server/frames.js" */
/** @import { Reply } from "../server/transport.js" */
/** @import { Picture, Sketch, Spec, Surface } from "./jobs.js" */

/**
 * What each state shows. "sketch": the latest frame, and over it a sketch of what has changed
 * since. "latest": that frame alone. "last whole": the last frame that left nothing to a sketch,
 * so that curves and figures are of one array although it is not the one asked for.
 */
const SHOWS = /** @type {const} */ ({
  // A hand is changing a value.
  moving: "sketch",
  // The hand rests, and a reply is on its way.
  waiting: "sketch",
  // The frame has come, and painters are at work.
  drawing: "latest",
  // Everything shown is exact.
  settled: "latest",
  // A painter threw. Its element is dimmed, and the rest is exact.
  broken: "latest",
  // The server will not compute this state.
  refused: "last whole",
  // The server is gone. The frame follows when it returns.
  offline: "last whole",
  // No usable frame came, or the schedule itself threw.
  failed: "last whole",
});

/** @typedef {keyof typeof SHOWS} StateName */
/** @typedef {{reply: Reply, state: Wish["state"]}} Frame */
/** @typedef {{state: StateName, settled: boolean, error: Error | null}} Status */

/**
 * @typedef {object} SchedulePorts
 * @property {Clock} clock
 * @property {FramePorts["ask"]} ask
 * @property {(base: Frame | null) => Wish} wish is given the frame to sketch from, if any
 * @property {() => {hurried: boolean, offline: boolean, asking: number}} facts
 * @property {(picture: Picture) => Sketch | null} sketchOf
 * @property {(id: string) => Surface} surfaceOf
 * @property {(reply: Reply) => void} adopt takes what a frame holds beside its pictures
 * @property {(status: Status) => void} publish
 * @property {(error: Error) => void} log
 */

export class Schedule {
  /** @type {StateName} */
  #state = "waiting";
  #ports;
  #frames;
  /** @type {Map<string, Job>} */
  #jobs = new Map();
  /**
   * The jobs of the frame on screen.
   * @type {Job[]}
   */
  #current = [];
  /** @type {Frame | null} */
  #latest = null;
  /** @type {Frame | null} */
  #lastWhole = null;
  /**
   * What was thrown outside any painter. It stands until the next frame.
   * @type {{error: Error | null}}
   */
  #own = { error: null };
  #stepIsDue = false;

  /** @param {SchedulePorts} ports */
  constructor(ports) {
    this.#ports = ports;
    this.#frames = new Frames({
      clock: ports.clock,
      ask: ports.ask,
      wish: () => ports.wish(this.#maySketch ? this.#lastWhole : null),
      receive: (reply, state) => this.guard(() => this.#receive({ reply, state })),
      onChange: () => this.refresh(),
    });
  }

  /** The state has changed, so that another frame may be wanted. */
  refresh() {
    this.guard(() => this.#frames.request());
    this.wake();
  }

  /** Something has changed that the next step should see. */
  wake() {
    if (this.#state === "settled") this.#state = "drawing";
    this.#publish(false);
    if (!this.#stepIsDue) this.#ports.clock.nextFrame(() => this.guard(() => this.#step()));
    this.#stepIsDue = true;
  }

  /**
   * Paints some jobs again as they are, for a new look or size.
   * @param {(job: Job) => unknown} which
   */
  redraw(which) {
    for (const job of this.#jobs.values()) if (which(job)) job.due = job.restyled = true;
    this.wake();
  }

  /**
   * An element has been emptied, so a new frame must fill it.
   * @param {string} id
   */
  refill(id) {
    this.#jobs.get(id)?.forget();
    this.#frames.forget();
    this.refresh();
  }

  /** Tries again whatever went wrong. */
  retry() {
    if (this.#own.error || this.#frames.error) this.#frames.forget();
    this.#own.error = null;
    this.redraw((job) => job.error);
  }

  /**
   * The one error boundary. What `work` throws is kept with its owner, where each step finds it.
   * @param {() => unknown} work
   * @param {{error: Error | null}} owner
   */
  async guard(work, owner = this.#own) {
    try {
      await work();
    } catch (thrown) {
      const isNew = !owner.error;
      owner.error = thrown instanceof Error ? thrown : new Error(String(thrown));
      this.#ports.log(owner.error);
      if (owner === this.#own) this.#state = "failed";
      // A step that throws every time must not ask for another.
      if (isNew) this.wake();
      else this.#publish(false);
    }
  }

  get #maySketch() {
    return !this.#own.error && !this.#frames.failing && !this.#ports.facts().offline;
  }

  #step() {
    this.#stepIsDue = false;
    const { sketchOf, facts } = this.#ports;
    const { hurried } = facts();
    this.#frames.request();
    this.#state = this.#stateBeforePainting();
    const shows = SHOWS[this.#state];
    if (shows === "last whole" && this.#lastWhole) this.#show(this.#lastWhole);
    for (const job of this.#current) {
      job.look();
      job.offer(shows === "sketch" && job.painted ? sketchOf(job.painted) : null);
      // A sketch that cannot go on stays until a frame comes: it is newer than what it covers.
      job.due ||= shows !== "sketch" && job.sketched != null && !job.busy;
      job.due ||= job.drawnCoarse && !hurried;
    }
    for (const job of jobsToRun(this.#current, hurried)) {
      this.guard(() => job.run(hurried), job).then(() => this.wake());
    }
    this.#dim();
    if (hurried) return this.wake();
    const drawn = this.#current.every((job) => !job.busy && !job.wanted);
    if (drawn && this.#state === "drawing") this.#state = this.#stateOnceDrawn();
    // A refusal is the server's last word on this state, so nothing more will happen.
    const isFinal = this.#state === "refused" && drawn && !this.#brokenJob && !facts().asking;
    this.#publish(this.#state === "settled" || isFinal);
  }

  /** @returns {StateName} */
  #stateBeforePainting() {
    const { hurried, offline } = this.#ports.facts();
    const { status } = this.#frames;
    if (this.#own.error || status === "failed") return "failed";
    if (offline && status !== "current") return "offline";
    if (hurried) return "moving";
    if (status === "refused") return "refused";
    return status === "current" ? "drawing" : "waiting";
  }

  /** @returns {StateName} */
  #stateOnceDrawn() {
    if (this.#brokenJob) return "broken";
    return this.#ports.facts().asking ? "waiting" : "settled";
  }

  get #brokenJob() {
    return this.#current.find((job) => job.error && job.matters);
  }

  /** @param {boolean} settled */
  #publish(settled) {
    const error = this.#own.error ?? this.#frames.error ?? this.#brokenJob?.error ?? null;
    this.#ports.publish({ state: this.#state, settled, error });
  }

  /** @param {Frame} frame */
  #receive(frame) {
    this.#show(frame);
    this.#own.error = null;
  }

  /**
   * A picture given as null is one that the frame leaves to the sketch.
   * @param {Frame} frame
   */
  #show(frame) {
    if (frame === this.#latest) return;
    /** @type {[string, Spec | string | null][]} */
    const pictures = Object.entries(frame.reply.paint);
    this.#latest = frame;
    this.#ports.adopt(frame.reply);
    for (const [id, given] of pictures) {
      if (given == null) continue;
      const spec = typeof given === "string" ? { kind: "text", text: given } : given;
      this.#jobOf(id, { spec, frame }).give({ spec, frame });
    }
    this.#current = pictures.flatMap(([id]) => this.#jobs.get(id) ?? []);
    if (pictures.every(([, given]) => given != null)) this.#lastWhole = frame;
  }

  /**
   * @param {string} id
   * @param {Picture} picture
   */
  #jobOf(id, picture) {
    const { surfaceOf, clock } = this.#ports;
    const job = this.#jobs.get(id) ?? new Job(id, picture, surfaceOf(id), clock);
    this.#jobs.set(id, job);
    return job;
  }

  /** Dims what is of another view, what could not be drawn, and what a sketch has left behind. */
  #dim() {
    const outrun = this.#frames.overdue && this.#current.some((job) => job.sketched != null);
    for (const job of this.#jobs.values()) {
      if (job.sketched != null && !(this.#current.includes(job) && job.matters)) job.dropSketch();
      const isBehind = outrun && !job.sketch;
      job.surface.dim(!this.#current.includes(job) || job.error != null || isBehind);
    }
  }
}
