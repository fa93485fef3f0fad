// @ts-check
// The replies that came with the page, for the part of its link that the server saw.

import { queryOf, serverNames } from "../state/store.js";

/** @import { Reply } from "./transport.js" */

/** @type {{query: string, open: Reply, frame: Reply | null} | null} */
const opening = JSON.parse(document.getElementById("opening")?.textContent ?? "null");
/** @type {Record<string, Reply | null | undefined>} */
const unused = { open: opening?.open, frame: opening?.frame };

export const openingState = () => opening?.open.state;

/**
 * The reply to this very request, once. A link with a fragment, or a lesson that sets its own
 * picture, makes another request, and so gets none.
 * @param {string} name
 * @param {{query?: string}} request
 */
export function takeOpening(name, { query }) {
  const reply = unused[name];
  if (!opening || !reply) return null;
  unused[name] = null;
  const answered = name === "open" ? opening.query : queryOf(serverNames(), opening.open.state);
  return query === answered ? reply : null;
}
