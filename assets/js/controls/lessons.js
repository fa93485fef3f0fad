// Runs a lesson: each step sets the controls, asks for a prediction, then reveals the answer.

import { onAction } from "../lib/actions.js";
import { byId, make, setText } from "../lib/dom.js";
import { notify, report } from "../lib/messages.js";
import { addPainter } from "../plots/painters.js";
import { ask } from "../server/connection.js";
import { readQuery } from "../server/links.js";
import { curveNames, keepBefore } from "../server/pins.js";
import {
  finish,
  forgetMarks,
  keepPlace,
  lastPlace,
  mark,
  ownSeed,
  pass,
  scoreOf,
} from "../state/lesson-record.js";
import { defaults, pick, queryOf, serverNames, state, update, watch } from "../state/store.js";
import { pictureNames, startOver } from "./choices.js";
import { showProgress } from "./lesson-path.js";
import { openTask, showGoals } from "./tasks.js";

// The step in the bar, as the server described it.
let shown = null;

const PLACE_NAMES = ["lesson", "step", "seed", "revealed"];

const isAt = (place) => PLACE_NAMES.every((name) => place?.[name] === state[name]);

/** A lesson sets the whole picture, but for the user's pins. */
const namesToSet = () =>
  pictureNames().filter((name) => !/^(pin|label|lesson|step|seed|revealed)\d?$/.test(name));

function scoreText({ right, predicted, steps }) {
  if (!predicted) return "That was the last step. You made no predictions.";
  const skipped = predicted < steps ? `, and skipped ${steps - predicted}` : "";
  return `You got ${right} of ${predicted} right${skipped}.`;
}

function showEnd(ended) {
  byId("lesson-end").hidden = !ended;
  if (!ended) return;
  const [button, { following }] = [byId("lesson-following"), shown];
  setText(byId("lesson-score"), scoreText(scoreOf(shown.lesson, shown.steps)));
  setText(button, following ? `Next lesson: ${following.title}` : "");
  button.dataset.value = following?.lesson ?? "";
  button.hidden = !following;
}

/** The key to the dashed curve that a reveal leaves. */
function showBefore() {
  const name = curveNames().pins.before;
  byId("lesson-before").hidden = !name;
  setText(byId("lesson-before"), name ? `Before: ${name}` : "");
}

function showOutcome({ verdict = "", explanation = "", correct = null, before = null }, revealed) {
  const ended = revealed && shown.step === shown.steps && !shown.controls;
  keepBefore(before);
  showEnd(ended);
  setText(byId("lesson-verdict"), verdict);
  setText(byId("lesson-explanation"), explanation);
  Object.assign(byId("lesson").dataset, { correct, revealed });
  document.body.dataset.veiled = !revealed && Boolean(shown?.veiled);
  byId("lesson-answer").hidden = revealed || Boolean(shown?.controls);
  byId("lesson-next").classList.toggle("primary", revealed && !(ended && shown.following));
}

function showStep(step) {
  shown = step;
  byId("lesson").hidden = !step;
  showOutcome({}, false);
  openTask(step?.controls ?? null);
  if (!step) return;
  if (step.revealed !== "1") keepPlace({ lesson: step.lesson, step: step.step });
  const isWhole = step.controls && step.steps === 1;
  setText(
    byId("lesson-title"),
    isWhole ? step.title : `${step.title}: step ${step.step} of ${step.steps}`,
  );
  byId("lesson-back").hidden = Boolean(isWhole);
  for (const part of ["text", "question", "unit", "matters"])
    setText(byId(`lesson-${part}`), step[part]);
  const radio = (value) =>
    make("label", {}, make("input", { type: "radio", name: "guess", value }), value);
  byId("lesson-choices").replaceChildren(...step.choices.map(radio));
  byId("lesson-choices").hidden = !step.choices.length;
  byId("lesson-number").hidden = step.choices.length > 0;
  byId("lesson-guess").value = "";
  byId("lesson-back").disabled = step.step === 1;
  setText(byId("lesson-next"), step.step < step.steps ? "Next" : "Finish");
}

/** `usualSeed` is for a task whose numbers vary, if the link gives none. */
async function fetchStep(lesson, step, usualSeed) {
  const first = await ask("lesson-step", { lesson, step });
  const seed = state.seed ?? (first.seeded ? usualSeed() : null);
  const found = first.seeded && seed ? await ask("lesson-variant", { lesson, step, seed }) : first;
  return { ...found, lesson, seed, revealed: "0" };
}

/** The painter of a frame's verdict on a task. */
function paintGoals(_, { place, goals, passed, explanation }) {
  if (!shown?.controls || Object.entries(place).some(([name, at]) => shown[name] !== at)) return;
  showGoals(goals);
  const verdict = passed ? "All goals are met." : "";
  showOutcome({ verdict, explanation, correct: passed || null }, passed);
  if (!passed) return;
  pass(shown.lesson, shown.step);
  if (shown.step === shown.steps) finish(shown.lesson, shown.steps);
}

const fetchOutcome = ({ lesson, step }, guess) => ask("lesson-reveal", { lesson, step, guess });

/** What a step sets, or its outcome. Null if a later picture overtook it. */
async function pictureOf({ query, probe }) {
  const picture = await readQuery(query, namesToSet());
  return picture && { ...picture, probe: probe ?? picture.probe };
}

async function goTo(lesson, number) {
  const step = await fetchStep(lesson, number, ownSeed);
  const picture = await pictureOf(step);
  if (!picture) return;
  showStep(step);
  startOver({ ...picture, ...pick(step, PLACE_NAMES) });
  byId("lesson-title").focus();
}

/** For a link or the Back button. A link that names only the lesson gets the step's picture. */
async function followState() {
  if (isAt(shown)) return;
  if (state.lesson == null) return showStep(null);
  const place = pick(state, PLACE_NAMES);
  try {
    // A link that holds a design was made for the seed that it names, or for none.
    const hasPicture = Boolean(queryOf(serverNames()));
    const step = await fetchStep(place.lesson, place.step, hasPicture ? () => null : ownSeed);
    const outcome = place.revealed === "1" && !step.controls && (await fetchOutcome(step, ""));
    const picture = hasPicture ? {} : await pictureOf(outcome || step);
    if (!isAt(place)) return;
    showStep({ ...step, ...place, seed: step.seed });
    if (outcome) showOutcome(outcome, true);
    update({ ...picture, seed: step.seed });
  } catch (error) {
    notify(error.message);
    update(defaults(PLACE_NAMES));
  }
}

async function reveal() {
  const asked = shown;
  const guess = asked.choices.length
    ? (byId("lesson-choices").querySelector(":checked")?.value ?? "")
    : byId("lesson-guess").value;
  let outcome;
  try {
    outcome = await fetchOutcome(asked, guess);
  } catch (error) {
    return showOutcome({ verdict: error.message }, false);
  }
  const picture = await pictureOf(outcome);
  if (!picture || asked !== shown) return;
  shown.revealed = "1";
  mark(asked.lesson, asked.step, outcome.correct);
  if (asked.step === asked.steps) finish(asked.lesson, asked.steps);
  update({ ...picture, revealed: "1" });
  showOutcome(outcome, true);
  byId("lesson-next").focus();
}

export function startLessons() {
  onAction("lesson", (lesson) => {
    forgetMarks(lesson);
    return goTo(lesson, 1);
  });
  // The lesson may have been shortened since.
  onAction("lesson-resume", (lesson) =>
    goTo(lesson, lastPlace()?.step ?? 1).catch(() => goTo(lesson, 1)),
  );
  addPainter("goals", { paint: paintGoals, always: true });
  onAction("reveal", reveal);
  onAction("lesson-close", () => update(defaults(PLACE_NAMES)));
  onAction("lesson-step", (way) => {
    const number = shown.step + Number(way);
    return number > shown.steps
      ? update({ ...defaults(PLACE_NAMES), view: "lessons" })
      : goTo(shown.lesson, number);
  });
  onAction("example", async (query) => {
    const picture = await readQuery(query, namesToSet());
    if (picture) startOver({ ...picture, ...defaults(PLACE_NAMES) });
  });
  byId("lesson-answer").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    reveal().catch(report);
  });
  watch(["view", "lesson"], showProgress);
  watch(["pins"], showBefore);
  byId("live-caption").addEventListener("painted", showBefore);
  watch(PLACE_NAMES, followState);
  return followState();
}
