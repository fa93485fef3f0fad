// Calls the Dash callbacks. Dash's own renderer drops a reply whenever its input has moved on,
// and never retries, so the page posts the same requests itself.

import { byId, pause } from "../lib/dom.js";
import { config } from "../state/config.js";

/** The server answered, and said no. Its message is meant for the user. */
export class Refusal extends Error {}

const FIRST_TIMEOUT_MS = 3000;
const LONGEST_TIMEOUT_MS = 60_000;
const WORTH_RETRYING = [404, 408, 429];

let failures = 0;
// When the latest request to be answered was sent.
let lastAnsweredMs = 0;
let timeoutMs = FIRST_TIMEOUT_MS;

function count(failed) {
  failures = failed ? failures + 1 : 0;
  // One lost request is not worth a banner.
  byId("offline").hidden = failures < 2;
}

export const retryDelayMs = () => Math.min(100 * 2 ** (failures - 1), 1500);

async function post(name, value) {
  const [input, output] = [`${name}-request`, `${name}-reply`];
  const response = await fetch(`${config.prefix}_dash-update-component`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({
      output: `${output}.data`,
      outputs: { id: output, property: "data" },
      inputs: [{ id: input, property: "data", value }],
      changedPropIds: [`${input}.data`],
    }),
    signal: AbortSignal.timeout(timeoutMs),
  });
  if (response.ok) return (await response.json()).response[output].data;
  if (response.status > 500 || WORTH_RETRYING.includes(response.status)) {
    throw new Error(`status ${response.status}`);
  }
  const reason = await response.json().catch(() => ({}));
  return { error: reason.error ?? `The server could not do that (status ${response.status}).` };
}

/** One try: the reply, or null if none came. */
export async function attempt(name, request) {
  const startedMs = performance.now();
  let reply;
  try {
    reply = await post(name, request);
  } catch (error) {
    // A slow answer must get through in the end.
    if (error.name === "TimeoutError") timeoutMs = Math.min(2 * timeoutMs, LONGEST_TIMEOUT_MS);
    // The loss of a request says nothing if a later one has got through.
    if (startedMs >= lastAnsweredMs) count(true);
    return null;
  }
  timeoutMs = Math.max(FIRST_TIMEOUT_MS, 4 * (performance.now() - startedMs), 0.8 * timeoutMs) | 0;
  lastAnsweredMs = Math.max(lastAnsweredMs, startedMs);
  count(false);
  if (reply.error) throw new Refusal(reply.error);
  return reply;
}

/** Tries until the server answers. Callbacks change nothing, so repeating one is safe. */
export async function ask(name, request) {
  for (;;) {
    const reply = await attempt(name, request);
    if (reply) return reply;
    await pause(retryDelayMs());
  }
}
