// Runs a lesson: each step sets the controls, asks for a prediction, then reveals the answer.

import { byId, make, setText } from "../dom.js";
import { ask } from "../server/transport.js";
import { readQuery } from "../state/link.js";
import { queryOf, serverNames, state, update, watch } from "../state/store.js";
import { onAction } from "./actions.js";
import { pictureNames, startOver } from "./choices.js";
import { notify } from "./messages.js";

// The step in the bar, as the server described it.
let shown = null;

const isShowing = () => shown?.lesson === state.lesson && shown?.step === state.step;

/** A lesson sets the whole picture, but for the user's pins. */
const namesToSet = () =>
  pictureNames().filter((name) => !/^(pin|label|lesson|step)\d?$/.test(name));

function showOutcome({ verdict = "", explanation = "", correct = null }, revealed) {
  setText(byId("lesson-verdict"), verdict);
  setText(byId("lesson-explanation"), explanation);
  Object.assign(byId("lesson").dataset, { correct, revealed });
  document.body.dataset.veiled = !revealed && Boolean(shown?.veiled);
  byId("lesson-answer").hidden = revealed;
  byId("lesson-matters").hidden = !revealed || shown.step < shown.steps;
  byId("lesson-next").classList.toggle("primary", revealed);
}

function showStep(step) {
  shown = step;
  byId("lesson").hidden = !step;
  showOutcome({}, false);
  if (!step) return;
  setText(byId("lesson-title"), `${step.title}: step ${step.step} of ${step.steps}`);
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

const fetchStep = async (lesson, step) => ({
  ...(await ask("lesson-step", { lesson, step })),
  lesson,
});

async function goTo(lesson, number) {
  const step = await fetchStep(lesson, number);
  const picture = await readQuery(step.query, namesToSet());
  if (!picture) return;
  showStep(step);
  startOver({ ...picture, lesson, step: number });
  byId("lesson-title").focus();
}

/** For a link or the Back button. A link that names only the lesson gets the step's picture. */
async function followState() {
  if (isShowing()) return;
  if (state.lesson == null) return showStep(null);
  const { lesson, step: number } = state;
  try {
    const step = await fetchStep(lesson, number);
    const picture = queryOf(serverNames()) ? {} : await readQuery(step.query, namesToSet());
    if (lesson !== state.lesson || number !== state.step) return;
    showStep(step);
    update(picture ?? {});
  } catch (error) {
    notify(error.message);
    update({ lesson: null, step: 1 });
  }
}

async function reveal() {
  const asked = shown;
  const guess = asked.choices.length
    ? (byId("lesson-choices").querySelector(":checked")?.value ?? "")
    : byId("lesson-guess").value;
  let outcome;
  try {
    outcome = await ask("lesson-reveal", { lesson: asked.lesson, step: asked.step, guess });
  } catch (error) {
    return showOutcome({ verdict: error.message }, false);
  }
  const picture = await readQuery(outcome.query, namesToSet());
  if (!picture || asked !== shown) return;
  update(picture);
  showOutcome(outcome, true);
  byId("lesson-next").focus();
}

export function startLessons() {
  onAction("lesson", (lesson) => goTo(lesson, 1));
  onAction("reveal", reveal);
  onAction("lesson-close", () => update({ lesson: null, step: 1 }));
  onAction("lesson-step", (way) => {
    const number = shown.step + Number(way);
    return number > shown.steps
      ? update({ lesson: null, step: 1, view: "lessons" })
      : goTo(shown.lesson, number);
  });
  onAction("example", async (query) => {
    const picture = await readQuery(query, namesToSet());
    if (picture) startOver({ ...picture, lesson: null, step: 1 });
  });
  byId("lesson-answer").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    reveal();
  });
  watch(["lesson", "step"], followState);
  return followState();
}
