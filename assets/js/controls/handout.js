// @ts-check
// A lesson as a handout. The page draws each step's picture in turn, and then goes back.

import { onAction } from "../lib/actions.js";
import { byId, isShown, make, setText } from "../lib/dom.js";
import { report } from "../lib/messages.js";
import { nodesOf } from "../lib/rich-text.js";
import { reportPicture, reportablePlots } from "../plots/report.js";
import { ask } from "../server/connection.js";
import { parameterNames, pick, queryOf, state, update } from "../state/store.js";
import { titleOf } from "./export.js";
import { namesToSet, noLesson } from "./lessons.js";

const element = (/** @type {string} */ part) =>
  /** @type {HTMLInputElement} */ (byId(`handout${part}`));
const dialog = () => /** @type {HTMLDialogElement} */ (byId("handout"));

const labelOf = (/** @type {string} */ name) => byId(`${name}-label`)?.textContent ?? name;

/** @type {{lesson: string, lesson_data: string | null}} */
let place;
// Only one handout is drawn at a time, since each has the whole page to itself.
let [drawing, turns] = [Promise.resolve(), 0];

/** @param {Record<string, any>} changes */
async function shownPlot(changes) {
  update(changes);
  while (["moving", "waiting", "drawing"].includes(document.body.dataset.stage ?? ""))
    await new Promise(requestAnimationFrame);
  const plots = reportablePlots().filter(({ container }) => isShown(container));
  const within = (/** @type {string} */ panel) =>
    plots.find(({ container }) => container.closest(panel));
  return within(".filled") ?? within(".lead") ?? within("#polar-panel") ?? plots[0];
}

/** The view's leading plot. A view with no plot gives way to the pattern. */
async function pictureOf(/** @type {Record<string, any>} */ picture) {
  const changes = { ...pick(picture, namesToSet({ setsPins: true })), ...noLesson() };
  const plot = (await shownPlot(changes)) ?? (await shownPlot({ view: "pattern", panel: null }));
  if (!plot || document.body.dataset.stage !== "settled")
    return make("p", { class: "note" }, "This picture could not be drawn.");
  const [title, caption] = [titleOf(plot), byId("live-caption")?.textContent];
  const src = URL.createObjectURL(await reportPicture(plot, "svg", title, caption));
  return make("img", { src, alt: `${title}: ${caption}` });
}

/** The headline figures of the picture that has just been drawn. */
function figuresOf() {
  const figures = [...document.querySelectorAll("#live-figures td")].flatMap((cell) => {
    const [value, warning] = [...cell.children].map((part) => part.textContent);
    const text = `${cell.getAttribute("data-heading")}: ${value}${warning ? ` (${warning})` : ""}`;
    return value ? make("li", {}, text) : [];
  });
  return make("ul", { class: "handout-figures" }, ...figures);
}

/**
 * @param {Record<string, any>} step
 * @param {boolean} withAnswers
 */
async function sectionOf(step, withAnswers) {
  const { words, answer } = step;
  const list = (/** @type {string} */ tag, /** @type {any[][]} */ items) =>
    items.length ? make(tag, {}, ...items.map((parts) => make("li", {}, ...nodesOf(parts)))) : "";
  const verdict = make("strong", {}, ...nodesOf(answer.words.verdict));
  const blank = step.question && !step.choices.length ? `Answer: ____________ ${step.unit}` : "";
  const ending = withAnswers ? [verdict, " ", ...nodesOf(answer.words.explanation)] : [blank];
  const text = [
    make("h4", {}, `Step ${step.step}`),
    make("p", {}, ...nodesOf(words.text), " ", make("strong", {}, ...nodesOf(words.question))),
    list("ol", step.labels),
    list(
      "ul",
      step.goals.map((/** @type {string} */ goal) => [goal]),
    ),
    make("p", {}, step.controls ? `You may change: ${step.controls.map(labelOf).join(", ")}.` : ""),
    make("p", {}, ...ending),
  ];
  let picture = await pictureOf((withAnswers && answer.picture) || step.start);
  const hasFigures = picture.matches("img") && (withAnswers || !step.hidesFigures);
  if (step.veiled && !withAnswers) {
    const array = `The array: ${byId("live-caption")?.textContent}.`;
    picture = make("p", { class: "sketch-box" }, `${array} Its plot would give the answer away.`);
  }
  return make("section", {}, make("div", {}, ...text), picture, hasFigures ? figuresOf() : "");
}

/** @param {number} turn */
async function draw(turn) {
  const [pages, before] = [element("-pages"), pick(state, parameterNames())];
  for (const { src } of pages.querySelectorAll("img")) URL.revokeObjectURL(src);
  pages.replaceChildren();
  try {
    for (let [number, count] = [1, 1]; number <= count && turn === turns; number++) {
      const query = queryOf(["lesson", "step", "lesson_data"], { ...place, step: number });
      const step = await ask("lesson-sheet", { query });
      count = step.steps;
      setText(element("-progress"), `Drawing step ${number} of ${count}…`);
      if (number === 1) pages.append(make("h3", {}, step.title));
      if (number === 1 && step.seeded)
        pages.append(make("p", {}, "Where the numbers vary, this is the first variant."));
      pages.append(await sectionOf(step, element("-answers").checked));
    }
    element("-print").disabled = turn !== turns;
  } finally {
    setText(element("-progress"), "");
    update(before);
  }
}

function drawAfresh() {
  const turn = ++turns;
  element("-print").disabled = true;
  drawing = drawing.then(() => draw(turn)).catch(report);
}

/**
 * @param {string} lesson
 * @param {string | null} data
 */
export function openHandout(lesson, data = null) {
  place = { lesson, lesson_data: data };
  dialog().showModal();
  drawAfresh();
}

export function startHandout() {
  onAction("lesson-handout", () =>
    openHandout(/** @type {HTMLSelectElement} */ (byId("lecturer-lesson")).value),
  );
  onAction("handout-print", () => print());
  element("-answers").addEventListener("change", drawAfresh);
  dialog().addEventListener("close", () => (turns += 1));
}
