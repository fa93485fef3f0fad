// Runs a lesson: each step sets the controls, asks for a prediction, then reveals the answer.

import { onAction } from "../lib/actions.js";
import { byId } from "../lib/dom.js";
import { notify, report, withdraw } from "../lib/messages.js";
import { setParts } from "../lib/rich-text.js";
import { remember } from "../lib/storage.js";
import { addPainter } from "../plots/painters.js";
import { refill } from "../plots/stage.js";
import { ask } from "../server/connection.js";
import { readQuery } from "../server/links.js";
import { config } from "../state/config.js";
import {
  LessonRecord,
  assignSeed,
  assignedSeed,
  keepPlace,
  lastPlace,
  ownSeed,
} from "../state/lesson-record.js";
import { link } from "../state/link.js";
import {
  defaults,
  facts,
  pick,
  queryOf,
  serverNames,
  state,
  update,
  watch,
} from "../state/store.js";
import { pictureNames, startOver, takeOverReset } from "./choices.js";
import {
  answerParts,
  scoredSteps,
  showBefore,
  showOutcome,
  showStep,
  typedGuess,
} from "./lesson-bar.js";
import { showProgress } from "./lesson-path.js";
import { copy } from "./share.js";
import { lock, showGoals } from "./tasks.js";

const UNTIL_ANSWERED = "The controls are locked until you answer. Or press Explore first.";
const RECORDS = "Reveal records your answer. With none, or if you explore, you get no point.";
const ANSWER_FIRST = "Give an answer first. To go on without one, press Reveal.";
const IN_THIS_TASK = "This task does not let you change that.";
// A spreadsheet's cell holds 32,767 characters, and a form's box often fewer.
const LONGEST_WITH_ITS_LESSON = 8000;

// The step in the bar, as the server described it, with its place and its record.
let shown = null;
// Counts the steps that have been asked for. The reply to an earlier one is dropped.
let turns = 0;

const placeNames = () => config.lessons.place;
export const noLesson = () => defaults(placeNames());
const isAt = (place) => placeNames().every((name) => place?.[name] === state[name]);

/** A lesson sets the whole picture. The pins stay the user's, unless it has its own. */
export const namesToSet = ({ setsPins = false } = {}) =>
  pictureNames().filter(
    (name) => !placeNames().includes(name) && (setsPins || !config.lessons.pins.includes(name)),
  );

const isUnanswered = () =>
  shown?.question &&
  !shown.controls &&
  shown.revealed !== "1" &&
  !(shown.step in shown.record.marks);

const hasTypedAnswer = () => isUnanswered() && !shown.needsId && typedGuess().trim();

/** A presenter's sliders stay live. */
function applyLock() {
  const asks = isUnanswered() && state.projector !== "1" && !shown.needsId;
  // The cut is held when something is placed in it, and the verdict allows for that.
  const names = asks
    ? shown.locked
    : shown?.controls
      ? shown.locked.filter((name) => name !== "cut_phi")
      : null;
  lock(names && { values: pick(shown.start, names), why: asks ? UNTIL_ANSWERED : IN_THIS_TASK });
  byId("lesson-unlock").hidden = !asks;
  const isSpent = shown?.question && !shown.controls && !isUnanswered();
  const saved = isSpent ? shown.record.answers(shown.seed).get(String(shown.step)) : null;
  const isHomework = asks && (shown.lesson_data || shown.student);
  const spent = saved
    ? ["You answered “", ...answerParts(shown, saved), "”. That answer stays."]
    : ["This answer will not count."];
  setParts(byId("lesson-uncounted"), isSpent ? spent : [RECORDS]);
  byId("lesson-uncounted").hidden = !(isSpent || isHomework) || state.projector === "1";
}

/** However the picture came to change, a student who has seen another may have seen the answer. */
function noteChanges() {
  if (!shown || !isAt(shown)) return;
  const own = shown.outcome?.picture ?? shown.start;
  const isChanged = config.arrayParameters.some((name) => state[name] !== own[name]);
  byId("lesson-restore").hidden = !isChanged || Boolean(shown.controls);
  if (!isUnanswered() || shown.locked.every((name) => state[name] === own[name])) return;
  if (state.view !== "lessons") shown.record.mark(shown.step, null);
  applyLock();
}

/** `changes` bring the state to the step. `outcome` is given if it is revealed. */
function arrive(step, outcome, changes, apply) {
  shown = step && { ...step, outcome, revealed: outcome ? "1" : step.revealed };
  withdraw("hand-in");
  showStep(shown);
  if (outcome) showOutcome(shown, outcome, true);
  if (shown) apply({ ...changes, ...pick(shown, placeNames()) });
  if (outcome && shown.question) shown.record.mark(shown.step, null);
  if (shown?.controls) refill("goals");
  applyLock();
  noteChanges();
  if (!shown || shown.answers != null || shown.needsId) return;
  if (!shown.lesson_data && !outcome) keepPlace({ lesson: shown.lesson, step: shown.step });
  if (shown.step === shown.steps && !shown.reveals && !shown.controls) finishIfWhole();
}

const finishIfWhole = () => shown.record.finishIfWhole(scoredSteps(shown));

/** A link's seed stands. Otherwise `seed` is for a lesson whose numbers vary. */
async function fetchStep(place, seed) {
  const record = new LessonRecord(place);
  const answers = place.answers ?? String(record.answers(seed));
  const reply = await ask("lesson-open", {
    query: queryOf(placeNames(), { ...place, seed, answers }),
  });
  const needsId =
    state.projector !== "1" && !place.student && (reply.asksId || place.student === "");
  const used = place.student ? reply.seed : reply.seeded && !needsId ? seed : place.seed;
  // The record is kept by seed, and only the reply says which seed an ID has.
  if (place.student && place.answers == null && String(record.answers(used)) !== answers)
    return fetchStep(place, used);
  return { ...reply, ...place, seed: used, record, needsId };
}

const fetchOutcome = (step, guess) =>
  ask("lesson-answer", { query: queryOf(placeNames(), { ...step, answers: null }), guess });

const handedIn = ({ answers, step }) => new URLSearchParams(answers ?? "").get(String(step));

/** Goes to a step, and sets its picture. Handed-in work shows the answer that was given. */
async function goTo(wanted) {
  const [turn, from] = [++turns, pick(state, placeNames())];
  const place = { ...noLesson(), ...wanted, revealed: "0" };
  const step = await fetchStep(place, place.seed ?? assignedSeed(place.lesson) ?? ownSeed());
  const guess = step.reveals ? handedIn(step) : null;
  const outcome = guess == null ? null : await fetchOutcome(step, guess);
  if (turn !== turns || !isAt(from)) return;
  arrive(
    step,
    outcome,
    pick(outcome?.picture ?? step.saved ?? step.start, namesToSet(step)),
    startOver,
  );
  byId(step.needsId ? "lesson-student" : "lesson-title").focus();
}

/** From its first step, with no earlier answers. A lecturer's own try is no `attempt`. */
export function startLesson(lesson, data = null, { isAttempt = true } = {}) {
  const place = { lesson, lesson_data: data };
  new LessonRecord(place).startAfresh({ counts: isAttempt });
  // A link may give one seed or ID for a whole series of lessons.
  return goTo({
    ...place,
    seed: assignedSeed(lesson) ?? state.seed,
    student: isAttempt ? state.student : null,
  });
}

/** For a link or the Back button. A link that names only the lesson gets the saved design, or else the step's picture. */
async function followState() {
  if (isAt(shown)) return;
  turns += 1;
  if (state.lesson == null) return arrive(null);
  const place = pick(state, placeNames());
  try {
    // A link that holds a design was made for the seed that it names, or for none.
    const hasPicture = Boolean(queryOf(serverNames()));
    if (!hasPicture && place.seed != null && !place.student) assignSeed(place.lesson, place.seed);
    const usual = () => (hasPicture ? null : (assignedSeed(place.lesson) ?? ownSeed()));
    const step = await fetchStep(place, place.seed ?? usual());
    const isRevealed = step.reveals && (place.revealed === "1" || handedIn(step) != null);
    const outcome = isRevealed ? await fetchOutcome(step, handedIn(step) ?? "") : null;
    if (!isAt(place)) return;
    const picture = outcome?.picture ?? step.saved ?? step.start;
    arrive(step, outcome, hasPicture ? {} : pick(picture, namesToSet(step)), update);
  } catch (error) {
    if (!isAt(place)) return;
    update(noLesson());
    notify(error.message);
  }
}

/** The painter of a frame's verdict on a task. */
function paintGoals(_, { place, goals, passed, words }) {
  if (!shown?.controls || Object.entries(place).some(([name, at]) => shown[name] !== at)) return;
  showGoals(goals);
  const verdict = passed ? ["All goals are met."] : [];
  showOutcome(shown, { words: { ...words, verdict }, correct: passed || null }, passed);
  if (shown.answers != null) return;
  if (!facts.moving) keepDesign();
  if (!passed) return;
  shown.record.pass(shown.step);
  finishIfWhole();
}

function keepDesign() {
  if (shown?.controls && shown.answers == null && !shown.needsId && isAt(shown))
    shown.record.keep(shown.seed, shown.step, queryOf(config.arrayParameters));
}

async function reveal() {
  const [asked, guess] = [shown, shown.question ? typedGuess() : ""];
  let outcome;
  try {
    outcome = await fetchOutcome(asked, guess);
  } catch (error) {
    return asked === shown && showOutcome(shown, { words: { verdict: [error.message] } }, false);
  }
  if (asked !== shown || shown.revealed === "1") return;
  if (isUnanswered() && outcome.correct != null) {
    shown.record.keep(shown.seed, shown.step, guess.trim());
    withdraw("hand-in");
  }
  if (shown.question) shown.record.mark(shown.step, outcome.correct);
  if (shown.question || shown.step === shown.steps) finishIfWhole();
  Object.assign(shown, { revealed: "1", outcome });
  update({ ...pick(outcome.picture, namesToSet(shown)), ...pick(shown, placeNames()) });
  showOutcome(shown, outcome, true);
  applyLock();
  byId("lesson-next").focus();
}

/** Any lesson may be marked, so a stray key must not cost a student the point. */
function revealByKey() {
  if (state.projector === "1" || !isUnanswered() || hasTypedAnswer()) return reveal();
  showOutcome(shown, { words: { verdict: [ANSWER_FIRST] } }, false);
}

function stepTo(number) {
  keepDesign();
  return goTo({ ...pick(shown, placeNames()), step: number });
}

const close = (more = {}) => (keepDesign(), update({ ...noLesson(), ...more }));

/** One press of a clicker. It stops at either end, so that a press too many loses nothing. */
export function advance(way) {
  if (!shown || shown.needsId) return;
  const isRevealed = shown.revealed === "1";
  if (way > 0 && shown.reveals && !isRevealed) return revealByKey();
  const number = shown.step + (way < 0 && isRevealed && shown.answers == null ? 0 : way);
  if (number >= 1 && number <= shown.steps) return stepTo(number);
}

/** @returns {boolean} whether there is a step whose picture has been put back */
export function restore() {
  if (!shown) return false;
  const picture = pick(shown.outcome?.picture ?? shown.start, namesToSet(shown));
  startOver({ ...picture, ...pick(shown, placeNames()) });
  return true;
}

/** A lesson that is one task hands in the link of its design. Any other adds every answer. */
async function handIn(_, button) {
  const asked = shown;
  if (hasTypedAnswer()) await reveal();
  if (asked !== shown) return;
  withdraw("hand-in");
  keepDesign();
  const answers = shown.record.answers(shown.seed);
  const isOneTask = shown.steps === 1 && shown.controls;
  const unshared = [
    ...config.lessons.pins,
    ...["measured", "measured_from", "measured_dbi"],
    "zoom",
    "camera",
    "panel",
    "projector",
    "embed",
  ];
  const work = { ...state, ...defaults(unshared), answers: isOneTask ? null : String(answers) };
  const whole = link(work);
  await copy(
    whole.length > LONGEST_WITH_ITS_LESSON ? link({ ...work, lesson_data: null }) : whole,
    button,
  );
  const missing = scoredSteps(asked).filter((step) => !answers.has(String(step)));
  if (missing.length)
    notify(
      `The link is copied, but it has no answer that counts for step ${missing.join(", ")}. ` +
        "If you add an answer, copy the link again.",
      "hand-in",
    );
}

function begin() {
  const student = byId("lesson-student").value.trim();
  if (!student) return byId("lesson-student").focus();
  remember("student", student);
  return goTo({ ...pick(shown, placeNames()), student });
}

function submitOnEnter(id, submit) {
  byId(id).addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    Promise.resolve(submit()).catch(report);
  });
}

export function startLessons() {
  onAction("lesson", (lesson) => startLesson(lesson));
  // The lesson may have been shortened since.
  onAction("lesson-resume", (lesson) =>
    goTo({ lesson, step: lastPlace()?.step ?? 1 }).catch(() => goTo({ lesson })),
  );
  addPainter("goals", { paint: paintGoals, always: true });
  onAction("reveal", reveal);
  onAction("hand-in", handIn);
  onAction("lesson-student", begin);
  onAction("lesson-other-id", () => goTo({ ...pick(shown, placeNames()), student: "", step: 1 }));
  onAction("lesson-restore", restore);
  onAction("lesson-close", () => close());
  onAction("lesson-unlock", () => {
    shown.record.mark(shown.step, null);
    applyLock();
    byId("lesson-reveal").focus();
  });
  onAction("lesson-step", (way, _, event) => {
    // The second click of a double click would skip a step.
    if (event?.detail > 1) return;
    // An answer that has been typed must not be lost.
    if (way > 0 && hasTypedAnswer()) return reveal();
    const number = shown.step + Number(way);
    return number > shown.steps ? close({ view: "lessons" }) : stepTo(number);
  });
  onAction("view", (view) => (view === "lessons" && shown ? close({ view }) : update({ view })));
  onAction("example", async (query) => {
    const picture = await readQuery(query, namesToSet());
    if (picture) startOver({ ...picture, ...noLesson() });
  });
  takeOverReset(restore);
  submitOnEnter("lesson-answer", revealByKey);
  submitOnEnter("lesson-id", begin);
  watch(["view", "lesson"], showProgress);
  watch(["pins"], showBefore);
  byId("live-caption").addEventListener("painted", showBefore);
  watch(placeNames(), followState);
  watch(serverNames(), noteChanges);
  watch(["projector"], () => (shown?.needsId ? stepTo(shown.step).catch(report) : applyLock()));
  return followState();
}
