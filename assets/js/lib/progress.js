// @ts-check
// Knows whether any work has lasted long enough to be worth a sign.

/** @import { Clock } from "./clock.js" */

export const NOTICEABLE_MS = 700;

export class Progress {
  #clock;
  #onSlow;
  #slow = 0;

  /**
   * @param {Clock} clock
   * @param {(slow: boolean) => void} onSlow
   */
  constructor(clock, onSlow) {
    this.#clock = clock;
    this.#onSlow = onSlow;
  }

  /**
   * @template T
   * @param {Promise<T>} work
   */
  async during(work) {
    let counted = false;
    const cancel = this.#clock.after(NOTICEABLE_MS, () => {
      counted = true;
      if (++this.#slow === 1) this.#onSlow(true);
    });
    try {
      return await work;
    } finally {
      cancel();
      if (counted && --this.#slow === 0) this.#onSlow(false);
    }
  }
}
