// @ts-check
// An element of the page as something that a job can paint.

import { byId, isShown } from "../lib/dom.js";
import { pins } from "../server/pins.js";
import { remeasure } from "./pad.js";
import { PAINTERS } from "./painters.js";

/** @import { Surface } from "./jobs.js" */

/** @param {HTMLElement} element */
function nameOf(element) {
  const title = element.closest(".panel")?.querySelector("h2")?.textContent;
  return title ? `“${title}”` : "Part of the page";
}

/** Its message names the picture, and is meant for the user. */
export class PaintError extends Error {}

/**
 * @param {HTMLElement} element
 * @param {() => unknown} draw
 */
async function naming(element, draw) {
  try {
    await draw();
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    throw new PaintError(`${nameOf(element)} could not be drawn: ${reason}`, { cause });
  }
}

/**
 * @param {string} id
 * @param {() => void} outdated is called when the picture needs painting again as it is
 * @returns {Surface}
 */
export function surfaceOf(id, outdated) {
  const element = byId(id);
  if (!element) throw new Error(`the page has no “${id}”. Reloading it may help.`);
  const size = () => `${element.clientWidth} × ${element.clientHeight}`;
  let drawnSize = "";
  if (element.classList.contains("plot")) {
    new ResizeObserver(() => size() !== drawnSize && outdated()).observe(element);
    element.addEventListener("outdated", outdated);
  }
  return {
    traitsOf: ({ kind }) => PAINTERS[kind] ?? {},
    isShown: () => isShown(element),
    dim: (dimmed) => element.classList.toggle("stale", dimmed),
    async paint(spec, coarse) {
      await naming(element, async () => {
        const painter = PAINTERS[spec.kind];
        if (!painter) throw new Error(`no painter is called “${spec.kind}”`);
        if (painter.looks) drawnSize = size();
        await painter.paint(element, spec, { pins: pins(), coarse });
        remeasure(element);
      });
      element.dispatchEvent(new Event("painted", { bubbles: true }));
    },
    sketch: (spec) =>
      naming(element, () => {
        // It has no axes yet.
        if (element.classList.contains("awaited")) return;
        element.classList.add("sketched");
        PAINTERS[spec.kind].sketch?.(element, spec);
        element.dispatchEvent(new Event("sketched", { bubbles: true }));
      }),
    rubOut: () => element.classList.remove("sketched"),
  };
}
