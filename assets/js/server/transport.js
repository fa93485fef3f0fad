// @ts-check
// Calls the Dash callbacks. Dash's own renderer drops a reply whenever its input has moved on,
// and never retries, so the page posts the same requests itself.

import { sleep, within } from "../lib/clock.js";
import { Health } from "./health.js";

/** @import { Clock } from "../lib/clock.js" */

/** The server answered, and said no. Asking again would change nothing. */
export class Refusal extends Error {}

/** No answer came, within the bounds. Asking again may help. */
export class Failure extends Error {}

/** The server has put the request off, and has done nothing of it. */
class Busy extends Failure {}

/**
 * `retry`, unless it would be of no use after this error.
 * @param {unknown} error
 * @param {() => unknown} retry
 */
export const retryOf = (error, retry) => (error instanceof Refusal ? undefined : retry);

export const LONGEST_WAIT_MS = 90_000;
// Work that has taken this long is not repeated unasked: the server may still be at it.
const SLOW_MS = 3000;
const RETRY_DELAYS_MS = [250, 1000];
// A class must not come back all at once.
const busyDelayMs = () => 400 + 800 * Math.random();
// A browser opens this many connections to a host, and further requests queue.
const CONNECTIONS = 6;
const PASSING_STATUSES = [404, 408, 429];
// The server takes a larger body from these.
const UPLOADS = ["file-preview", "hand-ins"];

/** @typedef {Record<string, any>} Reply */

/**
 * @typedef {object} TransportPorts
 * @property {Clock} clock
 * @property {(path: string, options: RequestInit) => Promise<Response>} fetch
 *   takes a path under the page's own
 * @property {(offline: boolean) => void} onOffline
 */

/**
 * @param {string} name
 * @param {object} value
 */
function envelope(name, value) {
  const [input, output] = [`${name}-request`, `${name}-reply`];
  return JSON.stringify({
    output: `${output}.data`,
    outputs: { id: output, property: "data" },
    inputs: [{ id: input, property: "data", value }],
    changedPropIds: [`${input}.data`],
  });
}

/**
 * @param {string} name
 * @param {Response} response
 * @returns {Promise<Reply | Failure>} a refusal is a reply with an `error`
 */
async function read(name, response) {
  const { ok, status } = response;
  if ([202, 503].includes(status) && response.headers.has("Retry-After"))
    return new Busy("The server is busy. Try again in a moment.");
  if (status >= 500 || PASSING_STATUSES.includes(status)) {
    const advice = status === 404 ? " Reloading the page may help." : "";
    return new Failure(`The server could not answer (status ${status}).${advice}`);
  }
  const body = await response.json().catch(() => null);
  if (!ok) return { error: body?.error ?? `The server could not do that (status ${status}).` };
  return body?.response?.[`${name}-reply`]?.data ?? new Failure("The answer could not be read.");
}

export class Transport {
  /** How long the server wants between the frames of a moving hand. */
  gapMs = 0;
  #ports;
  #health;
  #inFlight = 0;
  /** @type {Map<string, Promise<Reply | null>>} */
  #pending = new Map();

  /** @param {TransportPorts} ports */
  constructor(ports) {
    this.#ports = ports;
    this.#health = new Health({
      ...ports,
      probe: (signal) => ports.fetch("healthz", { signal, cache: "no-store" }),
      isCrowded: () => this.#inFlight >= CONNECTIONS,
    });
  }

  /**
   * The reply; or null if the request was lost and is no longer wanted. It waits out an outage,
   * and throws a Refusal or a Failure. Equal requests that overlap are sent once.
   * @param {string} name
   * @param {object} request
   * @param {() => boolean} [isWanted]
   * @param {boolean} [isMoving] it is for a moving hand, so a busy server may drop it
   */
  ask(name, request, isWanted = () => true, isMoving = false) {
    const body = envelope(name, request);
    const asking =
      this.#pending.get(body) ??
      this.#persist(name, body, isWanted, isMoving).finally(() => this.#pending.delete(body));
    this.#pending.set(body, asking);
    return asking;
  }

  /**
   * Callbacks change nothing, so repeating one is safe.
   * @param {string} name
   * @param {string} body
   * @param {() => boolean} isWanted
   * @param {boolean} isMoving
   */
  async #persist(name, body, isWanted, isMoving) {
    const { clock } = this.#ports;
    const lastMs = clock.nowMs() + LONGEST_WAIT_MS;
    const option = UPLOADS.includes(name) ? "?upload" : isMoving ? "?moving" : "";
    for (let retries = 0; ; retries++) {
      const [startedMs, outagesBefore] = [clock.nowMs(), this.#health.outages];
      const outcome = await this.#attempt(name, body, option);
      if (outcome instanceof Busy) {
        this.#health.heard();
        if (isMoving) return null;
        if (clock.nowMs() > lastMs) throw outcome;
        await sleep(clock, busyDelayMs());
        if (!isWanted()) return null;
        retries -= 1;
        continue;
      }
      if (!(outcome instanceof Failure)) {
        this.#health.heard();
        if (outcome.error) throw new Refusal(outcome.error);
        return outcome;
      }
      const wasSlow = clock.nowMs() - startedMs >= SLOW_MS;
      await this.#health.untilUp();
      const wasAway = this.#health.outages > outagesBefore;
      if (retries === RETRY_DELAYS_MS.length || (wasSlow && !wasAway)) throw outcome;
      await sleep(clock, RETRY_DELAYS_MS[retries]);
      if (!isWanted()) return null;
    }
  }

  /**
   * One request. While it lasts, the server is asked now and then whether it is still there.
   * @param {string} name
   * @param {string} body
   * @param {string} option
   * @returns {Promise<Reply | Failure>}
   */
  async #attempt(name, body, option) {
    const { clock, fetch } = this.#ports;
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body };
    const lookAgain = () => {
      this.#health.check();
      stopLooking = clock.after(SLOW_MS, lookAgain);
    };
    let stopLooking = clock.after(SLOW_MS, lookAgain);
    this.#inFlight += 1;
    try {
      const outcome = await within(clock, LONGEST_WAIT_MS, async (signal) => {
        const response = await fetch(`_dash-update-component${option}`, { ...options, signal });
        this.gapMs = Number(response.headers.get("Beamroom-Gap-Ms"));
        return read(name, response);
      });
      return outcome ?? new Failure(`No answer came within ${LONGEST_WAIT_MS / 1000} seconds.`);
    } catch {
      return new Failure("The connection to the server was lost.");
    } finally {
      this.#inFlight -= 1;
      stopLooking();
    }
  }
}
