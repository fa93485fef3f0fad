// @ts-check
// Fetches the exact picture: one request in flight or two, and then the latest state.

import { Refusal } from "./transport.js";

/** @import { Clock } from "../lib/clock.js" */
/** @import { Reply } from "./transport.js" */

export const OVERDUE_MS = 1000;

/**
 * The frame that the page wants now.
 * @typedef {object} Wish
 * @property {{query: string, rough: boolean}} request
 * @property {Record<string, any>} state a copy of the state that it is for
 * @property {boolean} hurried whether a hand is changing that state
 * @property {number} gapMs the least time since the last request. With one, two may be in flight.
 * @property {number} [busyGapMs] a longer one, which a busy server has asked for
 */

/**
 * @typedef {object} FramePorts
 * @property {Clock} clock
 * @property {(request: object, isWanted: () => boolean, isMoving: boolean) => Promise<Reply | null>} ask
 * @property {() => Wish} wish
 * @property {(reply: Reply, state: Wish["state"]) => void} receive never gets an outdated frame
 * @property {() => void} onChange
 */

/** @param {Wish} wish */
const keyOf = ({ request }) => `${request.rough} ${request.query}`;

export class Frames {
  /** Whether the picture has been behind for a while, with no frame at all. */
  overdue = false;
  #ports;
  /** @type {Map<string, Wish>} */
  #inFlight = new Map();
  #sent = { number: 0, atMs: -Infinity };
  #shown = { number: 0, key: "" };
  /** @type {{key: string, error: Error} | null} */
  #problem = null;
  /** @type {(() => void) | null} */
  #stopWaiting = null;

  /** @param {FramePorts} ports */
  constructor(ports) {
    this.#ports = ports;
  }

  /** Why a wanted frame did not come. It stands until the picture catches up. */
  get error() {
    return this.#problem?.error ?? null;
  }

  get failing() {
    return this.error != null && !(this.error instanceof Refusal);
  }

  /** @returns {"current" | "awaited" | "refused" | "failed"} */
  get status() {
    const key = keyOf(this.#ports.wish());
    if (key === this.#shown.key) return "current";
    if (this.failing) return "failed";
    return key === this.#problem?.key ? "refused" : "awaited";
  }

  /** Sends for the wanted frame if its time has come. It is safe to call at any time. */
  request() {
    const wish = this.#ports.wish();
    const key = keyOf(wish);
    if (key === this.#shown.key) this.#problem = null;
    if (key === this.#shown.key || key === this.#problem?.key) return this.#endWait();
    this.#beginWait();
    if (this.#inFlight.has(key) || !this.#hasRoomFor(wish)) return;
    const gapMs = Math.max(wish.gapMs, wish.busyGapMs ?? 0);
    if (this.#ports.clock.nowMs() - this.#sent.atMs >= gapMs) this.#send(wish, key);
  }

  /** Has the next `request` ask afresh, whatever came of the last. */
  forget() {
    this.#problem = null;
    this.#shown = { ...this.#shown, key: "" };
  }

  /**
   * A new view, the state that a hand leaves behind, and a paced request do not queue behind an
   * older one. Nothing is called off, since the server would compute it all the same.
   * @param {Wish} wish
   */
  #hasRoomFor({ state, hurried, gapMs }) {
    const older = [...this.#inFlight.values()];
    if (!hurried && older.every(({ request }) => request.rough)) return true;
    if (older.length !== 1) return older.length === 0;
    const overtakes = !hurried && (older[0].hurried || this.overdue);
    return older[0].state.view !== state.view || overtakes || (gapMs > 0 && !this.overdue);
  }

  #beginWait() {
    this.#stopWaiting ??= this.#ports.clock.after(OVERDUE_MS, () => {
      this.overdue = true;
      this.#ports.onChange();
    });
  }

  #endWait() {
    this.#stopWaiting?.();
    this.#stopWaiting = null;
    this.overdue = false;
  }

  /**
   * @param {Wish} wish
   * @param {string} key
   */
  async #send(wish, key) {
    const { clock, ask, receive, onChange } = this.#ports;
    const number = this.#sent.number + 1;
    const wantedKey = () => keyOf(this.#ports.wish());
    this.#sent = { number, atMs: clock.nowMs() };
    this.#inFlight.set(key, wish);
    try {
      const reply = await ask(wish.request, () => key === wantedKey(), wish.hurried);
      const wanted = wantedKey();
      const isNearer = number > this.#shown.number && this.#shown.key !== wanted;
      if (reply && (key === wanted || isNearer)) {
        this.#shown = { number: Math.max(number, this.#shown.number), key };
        this.#problem = null;
        this.#endWait();
        receive(reply, wish.state);
      }
    } catch (error) {
      if (key === wantedKey()) this.#problem = { key, error: /** @type {Error} */ (error) };
    } finally {
      this.#inFlight.delete(key);
      onChange();
    }
  }
}
