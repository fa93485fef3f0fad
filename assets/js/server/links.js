// @ts-check
// Has the server read a link, so that the page needs no reader of its own.

import { notify, withdraw } from "../lib/messages.js";
import { cancelWriting, writeLink } from "../state/link.js";
import { parameterNames, pick, update } from "../state/store.js";
import { ask } from "./connection.js";
import { retryOf } from "./transport.js";

let openings = 0;

/**
 * The named parameters of a query, as the server reads it; null if a later one overtook it.
 * @param {string} query
 * @param {string[]} names
 */
export async function readQuery(query, names) {
  const mine = ++openings;
  const reply = await ask("open", { query });
  if (mine !== openings) return null;
  if (reply.problems.length) notify(`Ignored in this link: ${reply.problems.join("; ")}.`);
  return pick(reply.state, names);
}

/** Sets the state from the address bar. */
export async function openLink() {
  cancelWriting();
  withdraw("link");
  const query = [location.search, location.hash].map((part) => part.slice(1)).filter(Boolean);
  try {
    const opened = await readQuery(query.join("&"), parameterNames());
    if (!opened) return;
    update(opened);
    writeLink();
  } catch (error) {
    const text = `This link could not be opened: ${/** @type {Error} */ (error).message}`;
    notify(text, "link", retryOf(error, openLink));
  }
}
