// @ts-check
// What the lesson's bar shows of a step and of its outcome. controls/lessons.js runs the lesson.

import { byId, make, setText } from "../lib/dom.js";
import { nodesOf, setParts } from "../lib/rich-text.js";
import { recall } from "../lib/storage.js";
import { curveNames, keepBefore } from "../server/pins.js";
import { openTask } from "./tasks.js";

/** @typedef {Record<string, any>} Step as the server describes it, with its place */

const element = (/** @type {string} */ part) =>
  /** @type {HTMLInputElement} */ (byId(`lesson-${part}`));

/** @param {Step} step */
export const scoredSteps = ({ kinds }) =>
  kinds.flatMap((/** @type {string} */ kind, /** @type {number} */ k) =>
    kind === "picture" ? [] : k + 1,
  );

/** @param {Step} step */
function scoreText(step) {
  const { right, predicted, steps } = step.record.score(scoredSteps(step));
  if (!steps || step.answers != null) return "That was the last step.";
  if (!predicted) return "That was the last step. You made no predictions.";
  const skipped = predicted < steps ? `, and skipped ${steps - predicted}` : "";
  return `You got ${right} of ${predicted} right${skipped}.`;
}

/**
 * An answer as it was offered, since a choice may hold a formula.
 * @param {Step} step
 * @param {string} answer
 */
export const answerParts = ({ choices, labels }, answer) =>
  labels[choices.indexOf(answer)] ?? [answer];

/** The key to the dashed curve that a reveal leaves. */
export function showBefore() {
  const name = curveNames().pins.before;
  element("before").hidden = !name;
  setText(element("before"), name ? `Before: ${name}` : "");
}

/**
 * @param {Step | null} step
 * @param {Record<string, any>} outcome
 * @param {boolean} revealed
 */
export function showOutcome(step, { words = {}, correct = null, before = null }, revealed) {
  const isAsked = Boolean(step?.reveals && !step.needsId);
  const ended =
    step != null &&
    step.step === step.steps &&
    !step.controls &&
    !step.needsId &&
    (revealed || !isAsked);
  keepBefore(before);
  element("end").hidden = !ended;
  if (ended) {
    setText(element("score"), scoreText(step));
    setText(element("following"), step.following ? `Next lesson: ${step.following.title}` : "");
    element("following").dataset.value = step.following?.lesson ?? "";
    element("following").hidden = !step.following;
  }
  // A task's verdict comes with every frame, and a screen reader should hear it once.
  const said = JSON.stringify(words);
  if (element("outcome").dataset.said !== said)
    for (const part of ["verdict", "explanation"]) setParts(element(part), words[part]);
  element("outcome").dataset.said = said;
  Object.assign(/** @type {HTMLElement} */ (byId("lesson")).dataset, { correct, revealed });
  document.body.dataset.veiled = String(Boolean(step?.needsId || (!revealed && step?.veiled)));
  element("answer").hidden = revealed || !isAsked;
  const isDone = revealed || (!isAsked && !step?.controls);
  element("next").classList.toggle("primary", isDone && !(ended && step.following));
}

/** @param {Step | null} step */
export function showStep(step) {
  /** @type {HTMLElement} */ (byId("lesson")).hidden = !step;
  showOutcome(step, {}, false);
  openTask(Boolean(step?.controls && !step.needsId));
  if (!step) return;
  const { needsId, choices, labels, words } = step;
  const isWhole = step.steps === 1;
  const title =
    isWhole && step.controls ? step.title : `${step.title}: step ${step.step} of ${step.steps}`;
  setText(element("title"), title);
  for (const part of ["text", "question"]) setParts(element(part), needsId ? [] : words[part]);
  for (const part of ["unit", "matters"]) setText(element(part), step[part]);
  const radio = (/** @type {string} */ value, /** @type {number} */ k) =>
    make(
      "label",
      {},
      make("input", { type: "radio", name: "guess", value }),
      make("span", {}, ...nodesOf(labels[k])),
    );
  element("choices").replaceChildren(...choices.map(radio));
  element("choices").hidden = !choices.length;
  element("number").hidden = choices.length > 0 || !step.question;
  element("guess").value = "";
  element("id").hidden = !needsId;
  element("student").value = recall("student") ?? "";
  element("back").hidden = isWhole || needsId;
  element("back").disabled = step.step === 1;
  element("next").hidden = needsId;
  setText(element("next"), step.step < step.steps ? "Next" : "Finish");
  const canHandIn = step.controls || (step.step === step.steps && scoredSteps(step).length);
  /** @type {HTMLElement} */ (byId("hand-in")).hidden =
    !canHandIn || needsId || step.answers != null;
  // A homework ends with its hand-in, and not with the list of lessons.
  const isHomework = Boolean(
    canHandIn && (step.lesson_data || step.student) && step.answers == null,
  );
  const isDue = isHomework && step.step === step.steps && !needsId;
  byId("hand-in")?.classList.toggle("primary", isDue);
  element("next").hidden ||= isDue;
  element("other-id").hidden = !step.student || step.answers != null;
  const given = new URLSearchParams(step.answers ?? "").get(String(step.step));
  const answered =
    given && !step.controls ? [" The answer was “", ...answerParts(step, given), "”."] : [];
  const whose = step.student ? ` of ${step.student}` : "";
  const own = step.student ? `Student ID: ${step.student}` : "";
  setParts(
    element("handed"),
    step.answers == null ? [own] : [`This is the handed-in work${whose}.`, ...answered],
  );
}

export const typedGuess = () =>
  element("choices").hidden
    ? element("guess").value
    : (/** @type {HTMLInputElement | null} */ (element("choices").querySelector(":checked"))
        ?.value ?? "");
