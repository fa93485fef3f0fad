// @ts-check
// The editor's form for one step, and what the server finds in it as it is typed.

import { byId, make, setText } from "../lib/dom.js";
import { setParts } from "../lib/rich-text.js";
import { ask } from "../server/connection.js";
import { showGoals } from "./tasks.js";

/** @import { Form } from "../state/draft.js" */

/** By its name, each way to bound a goal: the keys of its boxes, and the words before them. */
const BOUNDS = {
  "at most": { at_most: "" },
  "at least": { at_least: "" },
  between: { at_least: "", at_most: "and" },
  "equal to": { value: "", tolerance: "±" },
};

const element = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
const all = (
  /** @type {string} */ selector,
  root = /** @type {Element} */ (element("step-form")),
) => /** @type {HTMLInputElement[]} */ ([...root.querySelectorAll(selector)]);
const optionsOf = (/** @type {string[]} */ texts) =>
  texts.map((value) => make("option", { value }, value));

/** @param {Record<string, string>} goal */
function boundOf(goal) {
  if ("value" in goal) return "equal to";
  return "at_least" in goal ? ("at_most" in goal ? "between" : "at least") : "at most";
}

/**
 * @param {Record<string, string>} goal
 * @param {number} index
 */
function goalRow(goal, index) {
  const named = (/** @type {string} */ key, words = key.replace("_", " ")) => ({
    "data-goal": key,
    "aria-label": `Goal ${index + 1}: ${words}`,
  });
  const box = (/** @type {string} */ key, /** @type {string} */ before) => [
    before,
    make("input", { type: "text", autocomplete: "off", value: goal[key] ?? "", ...named(key) }),
  ];
  const choices = [...element("goal-quantities").children].map((each) => each.cloneNode(true));
  const quantity = make("select", named("quantity"), ...choices);
  const bound = make("select", named("bound"), ...optionsOf(Object.keys(BOUNDS)));
  [quantity.value, bound.value] = [goal.quantity, boundOf(goal)];
  const remove = {
    type: "button",
    class: "icon",
    "data-action": "draft-goal",
    "data-value": index,
  };
  return make(
    "div",
    { class: "goal-row" },
    quantity,
    ...(goal.quantity === "level_db" ? [...box("at", "at"), "°"] : []),
    bound,
    ...Object.entries(BOUNDS[boundOf(goal)]).flatMap(([key, before]) => box(key, before)),
    make("button", { ...remove, "aria-label": `Remove goal ${index + 1}` }, "×"),
  );
}

/** @param {Element} row */
function goalIn(row) {
  const typed = Object.fromEntries(
    all("[data-goal]", row).map((box) => [box.dataset.goal, box.value]),
  );
  const { quantity, at, bound, ...numbers } = typed;
  // A number that was typed stays when the kind of bound changes.
  const [keys, texts] = [
    Object.keys(BOUNDS[/** @type {"between"} */ (bound)]),
    Object.values(numbers),
  ];
  const bounds = keys.map((key, k) => [key, texts[k] ?? ""]);
  return { quantity, ...(quantity === "level_db" && { at }), ...Object.fromEntries(bounds) };
}

/** The parts of the form that follow from its other fields. @param {Form} form */
export function arrangeForm(form, { withGoals = true } = {}) {
  for (const part of all("[data-kinds]"))
    part.hidden = !part.dataset.kinds?.split(" ").includes(form.kind);
  const choices = String(form.choices ?? "")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  element("step-right-field").replaceChildren(
    make("option", { value: "" }, "Choose…"),
    ...optionsOf(choices),
  );
  element("step-right-field").value = choices.includes(form.right) ? form.right : "";
  element("step-tolerance-field").placeholder = form.kind === "quantity" ? "The usual" : "";
  if (!withGoals) return;
  const focused = document.activeElement?.closest("#goal-rows [aria-label]")?.ariaLabel;
  element("goal-rows").replaceChildren(...(form.goals ?? []).map(goalRow));
  all("#goal-rows [aria-label]")
    .find(({ ariaLabel }) => ariaLabel === focused)
    ?.focus();
}

/** @param {Form} form */
export function showForm(form) {
  for (const field of all("[data-step]")) {
    const usual = field.querySelector("option")?.value ?? "";
    field.value = form[field.dataset.step ?? ""] ?? usual;
  }
  for (const tick of all("[data-frees]"))
    tick.checked = Boolean(form.controls?.includes(tick.value));
  arrangeForm(form);
}

/**
 * @param {Form} before holds any control that the form has no box for
 * @returns {Form}
 */
export function readForm(before) {
  const ticks = all("[data-frees]");
  const unlisted = (before.controls ?? []).filter(
    (/** @type {string} */ name) => !ticks.some(({ value }) => value === name),
  );
  return {
    ...Object.fromEntries(all("[data-step]").map((field) => [field.dataset.step, field.value])),
    controls: [...ticks.filter(({ checked }) => checked).map(({ value }) => value), ...unlisted],
    goals: all(".goal-row").map(goalIn),
  };
}

let checks = 0;

/** @param {Form} form */
export async function checkForm(form) {
  const turn = ++checks;
  const found = await ask("draft-check", { form });
  if (turn !== checks) return;
  // Plain words are in their box already. This shows how a formula or a variant will read.
  setParts(element("step-words"), /[${]/.test(`${form.text} ${form.question}`) ? found.words : []);
  setParts(element("step-answer"), found.answer);
  setText(
    element("step-problem"),
    found.problem ? `Not yet: ${found.problem.replace(/\.$/, "")}.` : (found.warning ?? ""),
  );
  showGoals(found.goals ?? [], element("step-goals"));
}
