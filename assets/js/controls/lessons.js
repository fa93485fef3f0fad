// Runs a lesson: each step sets the controls, asks for a prediction, then reveals the answer.

import { onAction } from "../lib/actions.js";
import { byId, make, setText } from "../lib/dom.js";
import { notify, report } from "../lib/messages.js";
import { ask } from "../server/connection.js";
import { readQuery } from "../server/links.js";
import { defaults, pick, queryOf, serverNames, state, update, watch } from "../state/store.js";
import { pictureNames, startOver } from "./choices.js";

// The step in the bar, as the server described it.
let shown = null;

const PLACE_NAMES = ["lesson", "step", "revealed"];

const isAt = (place) => PLACE_NAMES.every((name) => place?.[name] === state[name]);

/** A lesson sets the whole picture, but for the user's pins. */
const namesToSet = () =>
  pictureNames().filter((name) => !/^(pin|label|lesson|step|revealed)\d?$/.test(name));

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
  revealed: "0",
});

const fetchOutcome = ({ lesson, step }, guess) => ask("lesson-reveal", { lesson, step, guess });

async function goTo(lesson, number) {
  const step = await fetchStep(lesson, number);
  const picture = await readQuery(step.query, namesToSet());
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
    const step = await fetchStep(place.lesson, place.step);
    const outcome = place.revealed === "1" && (await fetchOutcome(step, ""));
    const picture = queryOf(serverNames())
      ? {}
      : await readQuery((outcome || step).query, namesToSet());
    if (!isAt(place)) return;
    showStep({ ...step, ...place });
    if (outcome) showOutcome(outcome, true);
    update(picture ?? {});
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
  const picture = await readQuery(outcome.query, namesToSet());
  if (!picture || asked !== shown) return;
  shown.revealed = "1";
  update({ ...picture, revealed: "1" });
  showOutcome(outcome, true);
  byId("lesson-next").focus();
}

export function startLessons() {
  onAction("lesson", (lesson) => goTo(lesson, 1));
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
  watch(PLACE_NAMES, followState);
  return followState();
}
