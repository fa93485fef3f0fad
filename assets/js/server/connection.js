// @ts-check
// The page's one connection to its server, and what the user is shown of it.

import { pageClock, sleep } from "../lib/clock.js";
import { showConnection } from "../lib/messages.js";
import { Progress } from "../lib/progress.js";
import { config } from "../state/config.js";
import { facts, learn, watch } from "../state/store.js";
import { takeOpening } from "./opening.js";
import { Transport } from "./transport.js";

/** @import { Reply } from "./transport.js" */

let slow = false;

export const progress = new Progress(pageClock, (isSlow) => {
  slow = isSlow;
  showConnection({ slow, offline: facts.offline });
});

/** Sends no request whose reply came with the page. */
class PageTransport extends Transport {
  /** @type {Transport["ask"]} */
  ask(name, request, isWanted, isMoving) {
    const reply = takeOpening(name, request);
    return reply ? Promise.resolve(reply) : super.ask(name, request, isWanted, isMoving);
  }
}

export const transport = new PageTransport({
  clock: pageClock,
  fetch: (path, options) => fetch(config.prefix + path, options),
  onOffline(offline) {
    showConnection({ slow, offline });
    learn({ offline });
  },
});

/**
 * For a request that the user waits on. The page is not settled until it ends.
 * @param {string} name
 * @param {object} request
 */
export async function ask(name, request) {
  learn({ asking: facts.asking + 1 });
  try {
    return /** @type {Reply} */ (await progress.during(transport.ask(name, request)));
  } finally {
    learn({ asking: facts.asking - 1 });
  }
}

/**
 * Resolves once no such request is under way, or the limit has passed.
 * @param {number} limitMs
 */
export async function untilAnswered(limitMs) {
  if (!facts.asking) return;
  const answered = new Promise((resolve) => watch(["asking"], () => facts.asking || resolve(null)));
  await Promise.race([answered, sleep(pageClock, limitMs)]);
}
