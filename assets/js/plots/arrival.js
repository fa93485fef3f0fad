// @ts-check
// plotly.js is most of a first visit's bytes and time, so it follows the first picture. The plots
// then take their turns, and the browser shows each turn before the next.

import { pageClock, sleep } from "../lib/clock.js";
import { notify } from "../lib/messages.js";
import { prefetch, run } from "../server/scripts.js";
import { config } from "../state/config.js";
import { facts, learn } from "../state/store.js";

// A cut has a stand-in meanwhile. The others wait empty.
const TURNS = /** @type {const} */ (["cut", "flat", "solid"]);
// Each step stalls the page, so it lets a gesture end first. A sweep may never end.
const LONGEST_COURTESY_MS = 3000;

/** @typedef {(typeof TURNS)[number]} Turn */

/**
 * The containers that wait, for each turn still to come.
 * @type {Map<Turn, Set<HTMLElement>>}
 */
const queues = new Map(TURNS.map((turn) => [turn, new Set()]));

/**
 * Whether Plotly may draw here yet. If not, the container is painted again when it may.
 * @param {Turn} turn
 * @param {HTMLElement} container
 */
export function hasTurn(turn, container) {
  queues.get(turn)?.add(container);
  return !queues.has(turn);
}

/**
 * A painter that does nothing before its turn.
 * @param {Turn} turn
 * @param {(container: HTMLElement, ...more: any[]) => unknown} paint
 * @returns {typeof paint}
 */
export function onceArrived(turn, paint) {
  return (container, ...more) => {
    const may = hasTurn(turn, container);
    container.classList.toggle("awaited", !may);
    return may ? paint(container, ...more) : undefined;
  };
}

/** Resolves once the browser has drawn its next frame. */
async function drawn() {
  await new Promise(requestAnimationFrame);
  await sleep(pageClock, 0);
}

/** @param {number} latestMs */
async function handAtRest(latestMs) {
  while (facts.moving && pageClock.nowMs() < latestMs) await drawn();
}

/** @type {() => void} */
let tellArrival;
/** @type {Promise<void>} */
export const plotlyArrival = new Promise((resolve) => (tellArrival = resolve));

async function bring() {
  await prefetch(config.scripts.plotly);
  const latestMs = pageClock.nowMs() + LONGEST_COURTESY_MS;
  await handAtRest(latestMs);
  try {
    await run(config.scripts.plotly);
  } catch {
    return notify("Some plots cannot be drawn: their script did not arrive.", "plotly", bring);
  }
  for (const [turn, containers] of queues) {
    await handAtRest(latestMs);
    queues.delete(turn);
    for (const container of containers) container.dispatchEvent(new Event("outdated"));
    if (containers.size) await drawn();
  }
  tellArrival();
  learn({ asking: facts.asking - 1 });
}

/** The page is not settled until every plot has had its turn. */
export async function sendForPlotly() {
  learn({ asking: facts.asking + 1 });
  await drawn();
  await bring();
}
