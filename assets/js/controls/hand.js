// @ts-check
// What every gesture on a plot shares: following a pointer, and the steps of the keys.

import { byId } from "../lib/dom.js";
import { learn } from "../state/store.js";
import { stopSweep } from "./sweep.js";

// A hand that has moved no farther than this is clicking.
const SLOP_PX = { mouse: 4, touch: 6 };
// A finger that rests this long may then drag in any direction.
const HOLD_MS = 450;
/** @type {Record<string, number>} */
const KEY_STEPS = {
  ...{ ArrowRight: 1, ArrowUp: 1, PageUp: 10 },
  ...{ ArrowLeft: -1, ArrowDown: -1, PageDown: -10 },
};

/**
 * As on a slider: ten steps with Shift, and a tenth with Alt.
 * @param {KeyboardEvent} event
 */
export const keySteps = ({ key, shiftKey, altKey, ctrlKey, metaKey }) =>
  ctrlKey || metaKey ? 0 : (KEY_STEPS[key] ?? 0) * (shiftKey ? 10 : 1) * (altKey ? 0.1 : 1);

/**
 * The nearest element that matches, from an event's target outward.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export const around = ({ target }, selector) =>
  target instanceof Element ? target.closest(selector) : null;

export function takeHold() {
  stopSweep();
  learn({ moving: true });
}

export const letGo = () => learn({ moving: false });

let fingerDrags = false;

/** The listener must be there before a touch begins, or it could not stop the scrolling. */
export function startTouches() {
  const keep = (/** @type {Event} */ move) =>
    fingerDrags && move.cancelable && move.preventDefault();
  byId("stage")?.addEventListener("touchmove", keep, { passive: false });
}

/**
 * Follows a pointer from where it went down in a plot until it lifts. A finger that sets off up or
 * down is scrolling the page, unless it has rested first.
 * @param {PointerEvent} down
 * @param {HTMLElement} plot
 * @param {(event: PointerEvent) => void} moved
 * @returns {Promise<"click" | "drag" | "cancel">}
 */
export function follow(down, plot, moved) {
  const isTouch = down.pointerType === "touch";
  const slopPx = SLOP_PX[isTouch ? "touch" : "mouse"];
  const hint = isTouch ? setTimeout(() => plot.classList.add("held"), HOLD_MS) : 0;
  const listening = new AbortController();
  let dragging = false;
  // No text is selected, and Plotly does not begin a zoom.
  down.preventDefault();
  plot.setPointerCapture(down.pointerId);
  return new Promise((resolve) => {
    /**
     * @param {"pointermove" | "pointerup" | "pointercancel"} type
     * @param {(event: PointerEvent) => void} heard
     */
    const listen = (type, heard) =>
      addEventListener(type, (event) => event.pointerId === down.pointerId && heard(event), {
        signal: listening.signal,
      });
    const finish = (/** @type {"click" | "cancel"} */ unmoved) => {
      listening.abort();
      clearTimeout(hint);
      fingerDrags = false;
      plot.classList.remove("held");
      resolve(dragging ? "drag" : unmoved);
    };
    listen("pointermove", (event) => {
      const [right, up] = [event.clientX - down.clientX, event.clientY - down.clientY];
      if (!dragging && Math.hypot(right, up) <= slopPx) return;
      const isSwipe = isTouch && event.timeStamp - down.timeStamp < HOLD_MS;
      if (!dragging && isSwipe && Math.abs(up) > Math.abs(right)) return finish("cancel");
      [dragging, fingerDrags] = [true, isTouch];
      plot.classList.add("held");
      moved(event);
    });
    const { signal } = listening;
    addEventListener("contextmenu", (event) => isTouch && event.preventDefault(), { signal });
    listen("pointerup", () => finish("click"));
    listen("pointercancel", () => finish("cancel"));
  });
}

/**
 * A key that repeats is one gesture, until it lifts.
 * @param {KeyboardEvent} event
 * @param {() => void} release
 */
export function holdWhileRepeating({ repeat, target }, release = letGo) {
  if (!repeat) return stopSweep();
  takeHold();
  const held = /** @type {HTMLElement} */ (target);
  held.onkeyup = held.onblur = () => {
    held.onkeyup = held.onblur = null;
    release();
  };
}
