// @ts-check
// Shows the sentence in an element's data-explain: under the mouse, on a tap, or when Tab arrives.
//
// A label explains its whole control, and a figure's heading each cell with that data-figure.
// A tap on a button presses it, so its help text needs a press and hold.

import { make, setAttributes, setText } from "../lib/dom.js";

const DWELL_MS = 600;
const GAP_PX = 6;
const EXPLAINED = "[data-explain], [data-figure]";
const FOCUSABLE = "a[href], button, input, select, summary, textarea, [tabindex]";

const bubble = make("div", { id: "explanation", role: "tooltip", hidden: "" });
/** @type {Element | null} */
let shown = null;
let timer = 0;
/** Whether the last thing done was to press Tab. */
let tabbing = false;
/**
 * The present touch: what was explained as it began, and whether it has lasted.
 * @type {{was: Element | null, long: boolean} | null}
 */
let touch = null;

/** @param {Element} element */
function sourceOf(element) {
  if (element.hasAttribute("data-explain")) return element;
  const figure = CSS.escape(element.getAttribute("data-figure") ?? "");
  return document.querySelector(`[data-explain][data-figure="${figure}"]`);
}

/** @param {Element} element */
const sentenceOf = (element) => sourceOf(element)?.getAttribute("data-explain") ?? "";

/** @param {Event} event */
const explainedAt = ({ target }) => (target instanceof Element ? target.closest(EXPLAINED) : null);

function hide() {
  clearTimeout(timer);
  shown = null;
  bubble.hidden = true;
}

/** Beside the sidebar, where it covers no control. Otherwise above the whole control, or below. */
function place() {
  if (!shown) return;
  const { left, top, bottom, width } = (shown.closest(".control") ?? shown).getBoundingClientRect();
  if (!width) return hide();
  const room = document.documentElement.clientWidth - bubble.offsetWidth - GAP_PX;
  const beside = (shown.closest("#controls")?.getBoundingClientRect().right ?? Infinity) + GAP_PX;
  if (beside <= room) {
    const lowest = innerHeight - bubble.offsetHeight - GAP_PX;
    return Object.assign(bubble.style, { left: `${beside}px`, top: `${Math.min(top, lowest)}px` });
  }
  const above = top - bubble.offsetHeight - GAP_PX;
  bubble.style.left = `${Math.max(GAP_PX, Math.min(left, room))}px`;
  const ceiling = document.querySelector("header")?.getBoundingClientRect().bottom ?? 0;
  bubble.style.top = `${above >= Math.max(ceiling, 0) ? above : bottom + GAP_PX}px`;
}

/** @param {Element | null | undefined} element */
function show(element) {
  hide();
  if (!element || !sentenceOf(element)) return;
  shown = element;
  setText(bubble, sentenceOf(element));
  // An open dialog stands above everything else in the body.
  (element.closest("dialog") ?? document.body).append(bubble);
  bubble.hidden = false;
  place();
}

/** Makes a stop for Tab of whatever has no control to stand for it, such as a heading. */
function addTabStops() {
  for (const element of document.querySelectorAll(EXPLAINED)) {
    const source = sourceOf(element);
    if (!source || element.matches(`label, #pin-figures *, ${FOCUSABLE}`)) continue;
    // A phone has no row of headings, so there the cells are the stops.
    if (source !== element && source.getClientRects().length) continue;
    setAttributes(element, { tabindex: 0, "aria-description": sentenceOf(element) });
  }
}

/** @param {KeyboardEvent} event */
function keyPressed({ key }) {
  tabbing = key === "Tab";
  touch = null;
  hide();
  if (tabbing) addTabStops();
}

/** @param {FocusEvent} event */
function focused({ target }) {
  if (!tabbing || !(target instanceof Element)) return;
  const label = target.closest(".control")?.querySelector("label[data-explain]");
  show(target.closest(EXPLAINED) ?? label);
}

/** @param {PointerEvent} event */
function hovered(event) {
  const element = explainedAt(event);
  if (event.pointerType === "touch" || event.buttons || element === shown) return;
  if (element || !tabbing) hide();
  if (element) timer = setTimeout(() => show(element), DWELL_MS);
}

/** @param {PointerEvent} event */
function pressed(event) {
  const element = explainedAt(event);
  const press = event.pointerType === "touch" ? { was: shown, long: false } : null;
  [tabbing, touch] = [false, press];
  hide();
  if (!press || !element) return;
  timer = setTimeout(() => {
    press.long = true;
    show(element);
  }, DWELL_MS);
}

/** @param {MouseEvent} event */
function clicked(event) {
  const [element, press] = [explainedAt(event), touch];
  touch = null;
  if (!element) return;
  if (press?.long) {
    event.preventDefault();
    return event.stopPropagation();
  }
  if (element.matches("button")) return;
  // A tap on a label would raise the keyboard over its sentence.
  if (press && element.matches("label")) event.preventDefault();
  if (press || !element.matches("label")) show(press?.was === element ? null : element);
}

export function startExplaining() {
  const first = { capture: true };
  addEventListener("keydown", keyPressed, first);
  addEventListener("focusin", focused);
  addEventListener("focusout", () => tabbing && hide());
  addEventListener("pointerover", hovered);
  addEventListener("pointerdown", pressed, first);
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, () => clearTimeout(timer), first);
  addEventListener("contextmenu", (event) => touch && explainedAt(event) && event.preventDefault());
  addEventListener("click", clicked, first);
  addEventListener("scroll", place, first);
  addEventListener("resize", place);
  addEventListener("popstate", hide);
}
