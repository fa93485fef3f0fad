// Keeps the address bar in step with the state.

import { breaksALock, parameterNames, queryOf, state, update, watch } from "./store.js";

// Proxies refuse long request lines. The fragment is never sent, so bulky values go there.
const LONGEST_QUERY = 2000;
const isBulky = (name) =>
  /^(elements|gains|offsets|measured|pin\d|answers|lesson_data)$/.test(name);
// Older WebKit allows a hundred history writes in 30 seconds.
const WRITE_EVERY_MS = 400;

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

export function cancelWriting() {
  clearTimeout(timer);
  timer = null;
}

export function writeLink() {
  cancelWriting();
  if (link() !== location.href) history.replaceState(null, "", link());
}

/** A change that discards work. The browser's Back button undoes it. */
export function jump(changes) {
  writeLink();
  const next = link({ ...state, ...changes });
  if (next !== location.href && !breaksALock(changes)) history.pushState(null, "", next);
  update(changes);
}

export function startLink() {
  watch(parameterNames(), () => (timer ??= setTimeout(writeLink, WRITE_EVERY_MS)));
}
