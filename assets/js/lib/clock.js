// @ts-check
// Time as a value, so that a test can pass in its own.

/**
 * @typedef {object} Clock
 * @property {() => number} nowMs
 * @property {(delayMs: number, act: () => void) => () => void} after gives a way to cancel
 * @property {(act: () => void) => void} nextFrame
 */

/** @type {Clock} */
export const pageClock = {
  nowMs: () => performance.now(),
  after(delayMs, act) {
    const timer = setTimeout(act, delayMs);
    return () => clearTimeout(timer);
  },
  nextFrame: (act) => requestAnimationFrame(act),
};

/**
 * @param {Clock} clock
 * @param {number} delayMs
 * @returns {Promise<void>}
 */
export const sleep = (clock, delayMs) => new Promise((resolve) => clock.after(delayMs, resolve));

/**
 * What `work` gives, or null once `limitMs` has passed. Its signal is then aborted.
 * @template T
 * @param {Clock} clock
 * @param {number} limitMs
 * @param {(signal: AbortSignal) => Promise<T>} work
 * @returns {Promise<T | null>}
 */
export function within(clock, limitMs, work) {
  const control = new AbortController();
  return new Promise((resolve, reject) => {
    const cancel = clock.after(limitMs, () => {
      resolve(null);
      control.abort();
    });
    work(control.signal).then(resolve, reject).finally(cancel);
  });
}
