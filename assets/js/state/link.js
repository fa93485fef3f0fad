// Keeps the address bar and the state in step.

import { notify } from "../controls/messages.js";
import { ask } from "../server/transport.js";
import { parameterNames, pick, queryOf, state, update, watch } from "./store.js";

// Proxies refuse long request lines. The fragment is never sent, so bulky values go there.
const LONGEST_QUERY = 2000;
const isBulky = (name) => /^(elements|pin\d)$/.test(name);
// Safari allows a hundred history writes in ten seconds.
const WRITE_EVERY_MS = 250;

export function link(source = state) {
  const names = parameterNames();
  let [query, fragment] = [queryOf(names, source), ""];
  if (query.length > LONGEST_QUERY) {
    query = queryOf(
      names.filter((name) => !isBulky(name)),
      source,
    );
    fragment = queryOf(names.filter(isBulky), source);
  }
  return (
    location.origin + location.pathname + (query && `?${query}`) + (fragment && `#${fragment}`)
  );
}

let timer = null;

export function writeLink() {
  clearTimeout(timer);
  timer = null;
  if (link() !== location.href) history.replaceState(null, "", link());
}

/** A change that discards work. The browser's Back button undoes it. */
export function jump(changes) {
  writeLink();
  const next = link({ ...state, ...changes });
  if (next !== location.href) history.pushState(null, "", next);
  update(changes);
}

let openings = 0;

/** The named parameters of a query, as the server reads it; null if a later one overtook it. */
export async function readQuery(query, names) {
  const mine = ++openings;
  const reply = await ask("open", { query });
  if (mine !== openings) return null;
  if (reply.problems.length) notify(`Ignored in this link: ${reply.problems.join("; ")}.`);
  return pick(reply.state, names);
}

export async function openLink() {
  clearTimeout(timer);
  timer = null;
  const query = [location.search, location.hash].map((part) => part.slice(1)).filter(Boolean);
  const opened = await readQuery(query.join("&"), parameterNames());
  if (!opened) return;
  update(opened);
  writeLink();
}

export function startLink() {
  watch(parameterNames(), () => (timer ??= setTimeout(writeLink, WRITE_EVERY_MS)));
  addEventListener("popstate", openLink);
}
