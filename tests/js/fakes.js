// A clock and a server that do only what a test tells them to.

const FRAME_MS = 16;

/** Lets every promise that can go on do so. */
const flush = () => new Promise(setImmediate);

export class FakeClock {
  #nowMs = 0;
  #timers = new Set();

  nowMs = () => this.#nowMs;

  after = (delayMs, act) => {
    const timer = { atMs: this.#nowMs + delayMs, act };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  };

  nextFrame = (act) => this.after(FRAME_MS - (this.#nowMs % FRAME_MS), act);

  /** Time that a script takes, during which nothing else runs. */
  spend(ms) {
    this.#nowMs += ms;
  }

  get isIdle() {
    return this.#timers.size === 0;
  }

  async pass(ms) {
    const untilMs = this.#nowMs + ms;
    for (;;) {
      await flush();
      const [next] = [...this.#timers].sort((a, b) => a.atMs - b.atMs);
      if (!next || next.atMs > untilMs) break;
      this.#timers.delete(next);
      this.#nowMs = Math.max(this.#nowMs, next.atMs);
      next.act();
    }
    this.#nowMs = Math.max(this.#nowMs, untilMs);
  }
}

/**
 * `answer(request)` gives `{data}`, `{status, body}` or `{dropped: true}`, with `afterMs` for how
 * long that takes. `condition` is "up", "down" (connections are refused) or "silent".
 */
export class FakeServer {
  condition = "up";
  requests = [];
  probes = 0;
  aborted = 0;

  constructor(clock, answer) {
    Object.assign(this, { clock, answer });
  }

  fetch = async (path, { body, signal }) => {
    const sent = body && JSON.parse(body);
    if (path === "healthz") this.probes += 1;
    else this.requests.push(sent.inputs[0].value);
    this.path = path;
    if (this.condition === "down") throw new TypeError("Failed to fetch");
    const outcome = sent ? this.answer(sent.inputs[0].value) : { afterMs: 1 };
    const afterMs = this.condition === "silent" ? Infinity : (outcome.afterMs ?? 10);
    await new Promise((resolve, reject) => {
      if (afterMs < Infinity) this.clock.after(afterMs, resolve);
      signal.addEventListener("abort", () => {
        if (sent) this.aborted += 1;
        reject(signal.reason);
      });
    });
    if (outcome.dropped) throw new TypeError("Failed to fetch");
    const { status = 200, data } = outcome;
    const headers = new Headers(outcome.headers);
    const text = outcome.body ?? JSON.stringify({ response: { [sent?.outputs.id]: { data } } });
    return { ok: status === 200, status, headers, json: async () => JSON.parse(text) };
  };
}
