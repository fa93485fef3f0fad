// @ts-check
// Tells a server that is gone from one that is only slow, by asking it something trivial.

import { sleep, within } from "../lib/clock.js";

/** @import { Clock } from "../lib/clock.js" */

const SILENCE_MS = 8000;
const FIRST_GAP_MS = 200;
const LONGEST_GAP_MS = 3000;
// One lost request is not worth a banner.
const MISSES_FOR_OFFLINE = 2;

/**
 * @typedef {object} HealthPorts
 * @property {Clock} clock
 * @property {(signal: AbortSignal) => Promise<{ok: boolean}>} probe
 * @property {() => boolean} isCrowded whether a probe may be stuck behind the page's own requests
 * @property {(offline: boolean) => void} onOffline
 */

export class Health {
  /** How often the server has been found to be gone. */
  outages = 0;
  #ports;
  #misses = 0;
  #answers = 0;
  /** @type {Promise<boolean> | null} */
  #checking = null;
  /** @type {Promise<void> | null} */
  #waiting = null;

  /** @param {HealthPorts} ports */
  constructor(ports) {
    this.#ports = ports;
  }

  /** Any answer shows that the server is there. */
  heard() {
    if (this.#misses >= MISSES_FOR_OFFLINE) this.#ports.onOffline(false);
    this.#misses = 0;
    this.#answers += 1;
  }

  /** Whether the server is there. Those who ask at one time share a probe. */
  check() {
    return (this.#checking ??= this.#probe().finally(() => (this.#checking = null)));
  }

  /** Resolves once the server is there. */
  untilUp() {
    return (this.#waiting ??= this.#poll().finally(() => (this.#waiting = null)));
  }

  async #probe() {
    const { clock, probe, isCrowded, onOffline } = this.#ports;
    const [answersBefore, wasCrowded] = [this.#answers, isCrowded()];
    const answer = await within(clock, SILENCE_MS, probe).catch(() => ({ ok: false }));
    if (answer?.ok) this.heard();
    if (this.#answers > answersBefore || (!answer && wasCrowded)) return true;
    this.#misses += 1;
    if (this.#misses === MISSES_FOR_OFFLINE) {
      this.outages += 1;
      onOffline(true);
    }
    return false;
  }

  async #poll() {
    let gapMs = FIRST_GAP_MS;
    while (!(await this.check())) {
      await sleep(this.#ports.clock, gapMs);
      gapMs = Math.min(2 * gapMs, LONGEST_GAP_MS);
    }
  }
}
