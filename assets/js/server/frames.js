// Fetches the exact picture: one request in flight, and then the latest state.

import { notify } from "../lib/messages.js";
import { facts, queryOf, serverNames, state, watch } from "../state/store.js";
import { Refusal, attempt, retryDelayMs } from "./transport.js";

// The main screen's curves are previewed, and its numbers cannot be read faster than this.
const PREVIEWED_GAP_MS = 250;

let onFrame, canPreview;
let sent = { key: null, number: 0, atMs: 0 };
let shown = { key: null, number: 0 };
let inFlight = 0;
let timer = null;

function wanted() {
  const request = {
    query: queryOf(serverNames()),
    // A line's rough frame has no curves, since the preview draws them.
    rough: facts.hurried && (state.geometry !== "linear" || canPreview()),
  };
  return { request, key: `${request.rough} ${request.query}` };
}

export const frameIsCurrent = () => shown.key === wanted().key;

function sendAfter(ms) {
  timer ??= setTimeout(() => {
    timer = null;
    request();
  }, ms);
}

async function send({ request: body, key }) {
  const [mine, asked] = [{ key, number: sent.number + 1, atMs: performance.now() }, { ...state }];
  sent = mine;
  inFlight += 1;
  let reply;
  try {
    reply = await attempt("frame", body);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (key === wanted().key) notify(`The last good picture stays: ${error.message}`, "frame");
    reply = { refused: true };
  }
  inFlight -= 1;
  if (reply && mine.number > shown.number) {
    shown = mine;
    onFrame(reply, asked);
  }
  if (reply || mine !== sent) return request();
  sent = { ...sent, key: null };
  sendAfter(retryDelayMs());
}

function request(changed = []) {
  const next = wanted();
  if (next.key === sent.key) return;
  // The final state of a drag does not queue behind an older one.
  const released = changed.includes("hurried") && !facts.hurried;
  const urgent = released || changed.includes("view");
  if (inFlight >= (urgent ? 2 : 1)) return;
  const waitMs = sent.atMs + PREVIEWED_GAP_MS - performance.now();
  if (facts.hurried && waitMs > 0 && state.view === "pattern" && canPreview()) sendAfter(waitMs);
  else send(next);
}

/** `receive(reply, stateAsked)` gets each frame that is newer than the last. */
export function startFrames(receive, previewable) {
  [onFrame, canPreview] = [receive, previewable];
  watch([...serverNames(), "hurried"], request);
  request();
}
