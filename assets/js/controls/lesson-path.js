// @ts-check
// The lessons as a path in units, with the student's progress and a way to continue.

import { byId, make } from "../lib/dom.js";
import { addPainter } from "../plots/painters.js";
import { bestScore, lastPlace } from "../state/lesson-record.js";

/** @typedef {{name: string, title: string, summary: string}} Entry */
/** @typedef {{title: string, lessons: Entry[]}} Unit */

/** @type {() => void} */
let draw = () => {};

/** Shows what the student has done since the list was drawn. */
export const showProgress = () => draw();

/** @param {Entry[]} lessons */
const doneOf = (lessons) => lessons.filter(({ name }) => bestScore(name)).length;

/**
 * @param {Entry} lesson
 * @param {boolean} isNext
 */
function rowOf({ name, title, summary }, isNext) {
  const score = bestScore(name);
  const right =
    score?.predicted && score.steps > 1 ? `: ${score.right} of ${score.steps} right` : "";
  const state = { "data-done": Boolean(score), "aria-current": isNext && "step" };
  const opens = { type: "button", "data-action": "lesson", "data-value": name };
  const tick = make("span", { class: "tick" }, score ? `✓ Finished${right}` : "");
  const parts = [make("strong", {}, title), make("span", {}, summary), tick];
  return make("li", {}, make("button", { ...opens, ...state }, ...parts));
}

/**
 * @param {Unit} unit
 * @param {number} index
 * @param {Entry | undefined} next
 */
function unitOf({ title, lessons }, index, next) {
  const count = make("span", { class: "note" }, `${doneOf(lessons)} of ${lessons.length} done`);
  const head = make("summary", {}, `${index + 1}. ${title} `, count);
  const rows = make("ol", {}, ...lessons.map((lesson) => rowOf(lesson, lesson === next)));
  return make("details", next && lessons.includes(next) ? { open: "" } : {}, head, rows);
}

/**
 * @param {HTMLElement} list
 * @param {{units: Unit[], problems: string[]}} spec
 */
function paintPath(list, { units, problems }) {
  const options = units
    .flatMap(({ lessons }) => lessons)
    .map(({ name, title }) => make("option", { value: name }, title));
  byId("lecturer-lesson")?.replaceChildren(...options);
  draw = () => {
    const [all, place] = [units.flatMap(({ lessons }) => lessons), lastPlace()];
    const left = all.find(({ name }) => name === place?.lesson);
    const [next, done] = [left ?? all.find(({ name }) => !bestScore(name)), doneOf(all)];
    const step = left && place ? place.step : 1;
    const words = `${done || left ? "Continue" : "Begin"}: ${next?.title}`;
    const goes = { "data-action": left ? "lesson-resume" : "lesson", "data-value": next?.name };
    const onward = make(
      "button",
      { type: "button", id: "continue", class: "primary", ...goes },
      step > 1 ? `${words}, step ${step}` : words,
    );
    const bar = make("progress", { max: all.length, value: done, "aria-label": "Lessons done" });
    const top = [next ? onward : "", bar, `${done} of ${all.length} done`];
    list.replaceChildren(
      ...problems.map((problem) => make("p", { class: "warning" }, problem)),
      make("div", { class: "path-top" }, ...top),
      ...units.map((unit, k) => unitOf(unit, k, next)),
    );
  };
  draw();
}

addPainter("path", { paint: paintPath, always: true });
