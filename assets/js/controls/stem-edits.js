// @ts-check
// A run of edits to the stems. They go out one at a time, and those that the hand outruns are skipped.

import { jump } from "../state/link.js";
import { update } from "../state/store.js";
import { editElement } from "./element-table.js";

/** @import { Currents, Quantity } from "../plots/currents.js" */

export class StemEdits {
  /**
   * Resolves once every edit so far has been taken or refused.
   * @type {Promise<void> | null}
   */
  sending = null;
  /** @type {Map<string, {quantity: Quantity, index: number, value: number}>} */
  #waiting = new Map();
  // Only the first is a step for the browser's Back button.
  #apply = jump;
  /** What the table holds, on the scale that the plot had when the run began. */
  #amplitudes;
  #currents;

  /** @param {Currents} currents */
  constructor(currents) {
    this.#currents = currents;
    this.#amplitudes = [...currents.values.amplitude];
  }

  /**
   * @param {Quantity} quantity
   * @param {number} index
   * @param {number} value
   */
  set(quantity, index, value) {
    this.#currents.hold(quantity, index, value);
    this.#waiting.set(`${quantity} ${index}`, { quantity, index, value });
    this.sending ??= this.#send();
  }

  async #send() {
    // The loop also visits what is added while it waits.
    for (const [key, { quantity, index, value }] of this.#waiting) {
      this.#waiting.delete(key);
      // The table counts from its largest amplitude, which the edits themselves may have moved.
      const largest = Math.max(...this.#amplitudes);
      const current = quantity === "phase" ? { phase: value } : { amplitude: value / largest };
      await editElement(index, current, (changes) => {
        this.#apply(changes);
        this.#apply = update;
        if (quantity === "amplitude") this.#amplitudes[index] = value;
      });
    }
    this.sending = null;
  }
}
