// @ts-check
// Loads large scripts on first use. A library that fetches its own chunks gives up for good after
// one failure, so the page fetches those too, before the library looks for them.

import { make } from "../lib/dom.js";
import { progress } from "./connection.js";

/** @type {Map<string, Promise<unknown>>} */
const downloads = new Map();

/** @param {string} src */
function download(src) {
  return new Promise((resolve, reject) => {
    const script = document.head.appendChild(make("script", { src }));
    script.addEventListener("load", resolve);
    script.addEventListener("error", () => {
      script.remove();
      downloads.delete(src);
      reject(new Error("its script did not arrive."));
    });
  });
}

/**
 * Each is fetched once, or again if it has failed. They may run in any order.
 * @param {string[]} sources
 */
export async function loadScripts(sources) {
  for (const src of sources) if (!downloads.has(src)) downloads.set(src, download(src));
  const all = sources.map((src) => downloads.get(src));
  // A new attempt should find none of this one still under way.
  await progress.during(Promise.allSettled(all));
  await Promise.all(all);
}
