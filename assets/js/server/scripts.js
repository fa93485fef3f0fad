// @ts-check
// Loads large scripts on first use. A library that fetches its own chunks gives up for good after
// one failure, so the page fetches those too, before the library looks for them.

import { make } from "../lib/dom.js";
import { progress } from "./connection.js";

/** @type {Map<string, Promise<unknown>>} */
const runs = new Map();

/**
 * Brings a script into the browser's cache. It is left to `run` to tell of a failure.
 * A preload link would not do: once it has failed, Chromium never asks again.
 * @param {string} src
 */
export const prefetch = (src) =>
  fetch(src)
    .then((response) => response.blob())
    .catch(() => {});

/** @param {string} src */
function download(src) {
  return new Promise((resolve, reject) => {
    const script = document.head.appendChild(make("script", { src }));
    script.addEventListener("load", resolve);
    script.addEventListener("error", () => {
      script.remove();
      runs.delete(src);
      reject(new Error("its script did not arrive."));
    });
  });
}

/**
 * Each script runs once. One that has failed is fetched again.
 * @param {string} src
 */
export function run(src) {
  if (!runs.has(src)) runs.set(src, download(src));
  return runs.get(src);
}

/** @param {string[]} sources that may run in any order */
export async function loadScripts(sources) {
  const all = sources.map(run);
  // A new attempt should find none of this one still under way.
  await progress.during(Promise.allSettled(all));
  await Promise.all(all);
}

/** @param {string[]} sources that come side by side, and run one after another */
export async function loadInOrder(sources) {
  await Promise.all(sources.map(prefetch));
  for (const src of sources) await run(src);
}
