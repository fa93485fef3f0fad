// @ts-check
// Any panel can fill the window. The `panel` parameter names it, and 8-window.css does the rest.

import { buttonsOf, onAction } from "../lib/actions.js";
import { byId, make, setAttributes } from "../lib/dom.js";
import { state, update, watch } from "../state/store.js";
import { startMenus } from "./menus.js";

// Escape already means something to these.
const EDITORS = "input[type=text], textarea, .ag-cell-inline-editing";

/** @type {HTMLElement | null} */
let filled = null;

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (byId(id));
const nameOf = (/** @type {Element} */ panel) => panel.id.replace(/-panel$/, "");
const buttonOf = (/** @type {Element} */ panel) =>
  /** @type {HTMLElement} */ (panel.querySelector(".fill"));
/** Whether this view has the panel for this array, even if a mode leaves it out. */
const exists = (/** @type {Element} */ panel) => !panel.closest("[hidden]");
/** The one of the tabs' panels that is in front. */
const tabbed = () => [...document.querySelectorAll(".panel:has(.tabs)")].find(exists);

/** @param {string} tab */
function chooseTab(tab) {
  const wasFilled = filled && filled === tabbed();
  update({ tab });
  const panel = tabbed();
  if (panel && wasFilled) update({ panel: nameOf(panel) });
  // Each panel has its own copy of the tabs.
  /** @type {HTMLElement | null | undefined} */ (
    panel?.querySelector(`[data-value="${tab}"]`)
  )?.focus();
}

/**
 * @param {HTMLElement | null} panel
 * @param {boolean} fills
 */
function mark(panel, fills) {
  if (!panel) return;
  panel.classList.toggle("filled", fills);
  setAttributes(buttonOf(panel), { "aria-pressed": fills });
}

function follow() {
  const named = state.panel == null ? null : byId(`${state.panel}-panel`);
  const next = named?.matches(".panel") && exists(named) ? named : null;
  if (next === filled) return;
  const [last, focused] = [filled, document.activeElement];
  filled = next;
  mark(last, false);
  mark(next, true);
  document.documentElement.toggleAttribute("data-filled", Boolean(next));
  // A phone's page has just changed its length.
  (next ?? last)?.scrollIntoView({ block: "nearest" });
  if (!focused?.closest(".panel") || focused.getClientRects().length) return;
  // What had the focus has gone from sight, and a projector may leave its whole panel out.
  const heirs = [next && buttonOf(next), last && buttonOf(last), byId("panels-open")];
  heirs.find((heir) => heir?.offsetWidth)?.focus();
}

function listPanels() {
  const [overview] = buttonsOf("show-panel");
  const entries = [...document.querySelectorAll(".panel")].filter(exists).map((panel) => {
    const action = { "data-action": "show-panel", "data-value": nameOf(panel) };
    const title = panel.querySelector("h2")?.textContent;
    return make("button", { type: "button", "aria-current": panel === filled, ...action }, title);
  });
  setAttributes(overview, { "aria-current": !filled });
  element("panels-items").replaceChildren(overview, ...entries);
}

/** @param {KeyboardEvent} event */
function returnOnEscape({ key, defaultPrevented, target }) {
  if (key !== "Escape" || !filled || defaultPrevented) return;
  if (/** @type {Element} */ (target).closest(EDITORS)) return;
  if (!document.querySelector("dialog[open]")) update({ panel: null });
}

export function startPanels() {
  startMenus();
  element("panels-menu").addEventListener("unfolding", listPanels);
  onAction("fill", (/** @type {string} */ name) =>
    update({ panel: name === state.panel ? null : name }),
  );
  onAction("tab", chooseTab);
  onAction("show-panel", (/** @type {string} */ name) => update({ panel: name || null }));
  // Several views have the polar plot, which would go on hiding the view that was asked for.
  for (const tab of buttonsOf("view")) tab.addEventListener("click", () => update({ panel: null }));
  addEventListener("keydown", returnOnEscape);
  watch(null, follow);
  follow();
}
