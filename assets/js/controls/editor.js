// @ts-check
// The lesson editor: a bar that takes pictures from the page, and a dialog for their words.

import { onAction } from "../lib/actions.js";
import { byId, download, make, setText } from "../lib/dom.js";
import { base64Of } from "../lib/files.js";
import { notify, report } from "../lib/messages.js";
import { recall, remember } from "../lib/storage.js";
import { ask } from "../server/connection.js";
import { readQuery } from "../server/links.js";
import { config } from "../state/config.js";
import {
  bringBackDraft,
  earlierDrafts,
  emptyDraft,
  keepDraft,
  replaceDraft,
  theDraft,
} from "../state/draft.js";
import { link } from "../state/link.js";
import { defaults, parameterNames, queryOf, state, update, watch } from "../state/store.js";
import { startOver } from "./choices.js";
import { openHandout } from "./handout.js";
import { namesToSet, noLesson, startLesson } from "./lessons.js";
import { copy } from "./share.js";
import { arrangeForm, checkForm, readForm, showForm } from "./step-form.js";
import { stopSweep } from "./sweep.js";

/** @import { Draft, Form } from "../state/draft.js" */

const TYPING_PAUSE_MS = 300;
const ASKS = {
  set: "Set up the picture that this step starts with.",
  change: "Change the picture to what the reveal should show.",
};

const element = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
const dialog = () => /** @type {HTMLDialogElement} */ (byId("editor"));
const pictureNames = () => namesToSet({ setsPins: true });
const wholeFields = () =>
  /** @type {HTMLInputElement[]} */ ([...dialog().querySelectorAll("[data-draft]")]);

// The step in the form.
let chosen = 0;
let timer = 0;
/** @type {[number, Form][]} */
let deleted = [];
/**
 * The picture that is being set on the page, and the state that the step starts from.
 * @type {{part: "set" | "change", start: Record<string, any>} | null}
 */
let picking = null;
/**
 * By its data, the draft of each lesson that was opened here from a file. Null for the draft's own.
 * @type {Map<string, Draft | null>}
 */
const ownLessons = new Map();

const isWriting = () => Boolean(recall("writing", "sessionStorage"));

function showBar() {
  const { title, steps } = theDraft();
  element("editor-bar").hidden = !isWriting() || state.lesson != null || state.view === "lessons";
  element("editor-writing").hidden = picking != null;
  element("editor-picking").hidden = picking == null;
  setText(
    element("editor-summary"),
    `${title}: ${steps.length} step${steps.length === 1 ? "" : "s"}`,
  );
  setText(element("editor-asks"), picking ? ASKS[picking.part] : "");
  setText(element("write"), steps.length ? "Go on writing" : "Write a lesson");
  element("lesson-edit").hidden = !ownLessons.has(state.lesson_data);
}

const shortened = (/** @type {string} */ text) => text.replace(/^(.{48}).{4,}/su, "$1…");

function showSteps() {
  const { steps } = theDraft();
  const entry = (/** @type {Form} */ form, /** @type {number} */ k) => {
    const opens = { type: "button", "data-action": "draft-step", "data-value": k };
    const words = (form.kind !== "picture" && form.question) || form.text || "A picture";
    return make(
      "li",
      {},
      make("button", { ...opens, "aria-current": k === chosen }, `${k + 1}. ${shortened(words)}`),
    );
  };
  element("draft-steps").replaceChildren(...steps.map(entry));
  showBar();
}

function showDraft(step = chosen) {
  // A check that waits for typing to pause is of the step that was shown before.
  clearTimeout(timer);
  const draft = theDraft();
  chosen = Math.max(Math.min(step, draft.steps.length - 1), 0);
  for (const field of wholeFields()) {
    const value = draft[field.dataset.draft ?? ""];
    if (field.type === "checkbox") field.checked = Boolean(value);
    else field.value = value ?? "";
  }
  const form = draft.steps[chosen];
  for (const id of ["draft-step", "draft-moves"]) element(id).hidden = !form;
  element("draft-empty").hidden = Boolean(form);
  const [earlier] = earlierDrafts();
  element("draft-restore").hidden = !earlier;
  setText(element("draft-restore"), earlier ? `Bring back “${shortened(earlier.title)}”` : "");
  element("draft-undelete").hidden = !deleted.length;
  showSteps();
  if (!form) return;
  showForm(form);
  checkForm(form).catch(report);
}

function edit(step = chosen) {
  stopSweep();
  showDraft(step);
  if (!dialog().open) dialog().showModal();
}

/** @param {(steps: Form[]) => Form[]} alter */
function changeSteps(alter) {
  const [draft, steps] = [theDraft(), alter(theDraft().steps)];
  if (steps.length > config.lessons.mostSteps)
    throw new Error(`A lesson may have at most ${config.lessons.mostSteps} steps.`);
  keepDraft({ ...draft, steps });
}

/** @param {Form} changes */
const changeStep = (changes) =>
  changeSteps((steps) => steps.with(chosen, { ...steps[chosen], ...changes }));

/** The present state, unless the server has refused it. */
function onScreen() {
  if (document.body.dataset.stage === "refused")
    throw new Error("This array was refused, so it cannot be a step.");
  return state;
}

/** Opens the bar, over a view that has a picture. */
function write() {
  remember("writing", true, "sessionStorage");
  update({ ...noLesson(), ...(state.view === "lessons" && { view: "pattern" }) });
  showBar();
}

/** @param {Draft} draft */
function adopt(draft) {
  if (JSON.stringify(draft) !== JSON.stringify(theDraft())) replaceDraft(draft);
  deleted = [];
  write();
  edit(0);
}

/** In the editor it becomes the draft. Otherwise it runs. @param {Blob} blob */
export async function openLessonFile(blob) {
  const request = { file_base64: await base64Of(blob, 2 * config.lessons.mostBytes) };
  const { name, data, draft } = await ask("lesson-file", request).catch((error) => {
    throw new Error(`This lesson cannot be opened: ${error.message}`);
  });
  if (isWriting() && state.lesson == null) return adopt(draft);
  ownLessons.set(data, draft);
  return startLesson(name, data);
}

/** The draft as a file's text, and as a link's data. */
export async function savedDraft() {
  const draft = theDraft();
  if (!draft.steps.length) throw new Error("Add a picture to your lesson first.");
  return ask("draft-save", { draft }).catch((error) => {
    const step = /^step (\d+)/.exec(error.message)?.[1];
    if (step && !element("marking").hasAttribute("open")) edit(Number(step) - 1);
    throw new Error(`Your lesson is not ready: ${error.message}`);
  });
}

/** @param {"set" | "change"} part */
async function pickPicture(part) {
  const found = await ask("draft-check", { form: theDraft().steps[chosen] });
  const start = await readQuery(found.start ?? "", pictureNames());
  const shown =
    part === "change" && found.revealed ? await readQuery(found.revealed, pictureNames()) : start;
  if (!start || !shown) return;
  picking = { part, start };
  dialog().close();
  startOver({ ...shown, ...noLesson() });
  showBar();
  element("editor-picking").querySelector("button")?.focus();
}

/** What differs from the step's start. An empty value unsets a parameter. */
function changesFrom(/** @type {Record<string, any>} */ start) {
  const now = onScreen();
  const names = pictureNames().filter((name) => now[name] !== start[name]);
  return names.map((name) => queryOf([name], now) || `${name}=${now[name] ?? ""}`).join("&");
}

/** @param {string} use */
function endPicking(use) {
  if (use && picking) {
    const { part, start } = picking;
    const query = part === "set" ? queryOf(pictureNames(), onScreen()) : changesFrom(start);
    // What a variant fills in stays as it was written.
    const varied = String(theDraft().steps[chosen][part] ?? "").match(/[^&?]*\{\w+\}[^&]*/g) ?? [];
    const nameOf = (/** @type {string} */ pair) => pair.split("=")[0].trim();
    const rest = query
      .split("&")
      .filter((/** @type {string} */ pair) => pair && !varied.map(nameOf).includes(nameOf(pair)));
    changeStep({ [part]: [...varied, ...rest].join("&") });
  }
  picking = null;
  edit();
}

/** @param {Event} event */
function typed({ target }) {
  const field = /** @type {HTMLInputElement} */ (target);
  if (field.dataset.draft) {
    const value = field.type === "checkbox" ? field.checked : field.value;
    keepDraft({ ...theDraft(), [field.dataset.draft]: value });
    return showBar();
  }
  const form = readForm(theDraft().steps[chosen]);
  // The right answer stays right while its words are corrected.
  const lines = (/** @type {string} */ text) =>
    String(text ?? "")
      .split("\n")
      .map((line) => line.trim());
  const [was, now] = [lines(theDraft().steps[chosen].choices), lines(form.choices)];
  if (form.right && !now.includes(form.right) && was.length === now.length)
    form.right = now[was.indexOf(form.right)] ?? "";
  const isNewTask = form.kind === "task" && field.dataset.step === "kind" && !form.goals.length;
  if (isNewTask) Object.assign(form, { goals: [newGoal()], controls: ["n", "d", "scan"] });
  changeStep(form);
  if (isNewTask) showForm(form);
  else arrangeForm(form, { withGoals: field.matches("select[data-goal]") });
  showSteps();
  clearTimeout(timer);
  timer = setTimeout(
    () => checkForm(form).catch(report),
    field.matches("select") ? 0 : TYPING_PAUSE_MS,
  );
}

const newGoal = () => ({ quantity: "hpbw_deg", at_most: "" });

function connectSteps() {
  onAction("draft-add", () => {
    changeSteps((steps) => [
      ...steps,
      { kind: "picture", set: queryOf(pictureNames(), onScreen()) },
    ]);
    edit(Infinity);
    element("step-text-field").focus();
  });
  onAction("draft-step", (/** @type {string} */ index) => {
    showDraft(Number(index));
    element("draft-steps").querySelectorAll("button")[chosen].focus();
  });
  onAction("draft-move", (/** @type {string} */ way) => {
    const to = chosen + Number(way);
    if (!theDraft().steps[to]) return;
    changeSteps((steps) => steps.with(chosen, steps[to]).with(to, steps[chosen]));
    showDraft(to);
  });
  onAction("draft-copy", () => {
    changeSteps((steps) => steps.toSpliced(chosen, 0, steps[chosen]));
    showDraft(chosen + 1);
  });
  onAction("draft-delete", () => {
    deleted.push([chosen, theDraft().steps[chosen]]);
    changeSteps((steps) => steps.toSpliced(chosen, 1));
    showDraft();
  });
  onAction("draft-undelete", () => {
    const [at, form] = deleted.pop() ?? [];
    if (form) changeSteps((steps) => steps.toSpliced(at ?? 0, 0, form));
    showDraft(at);
  });
  onAction("draft-goal", (/** @type {string} */ removed) => {
    const { goals = [] } = theDraft().steps[chosen];
    changeStep({ goals: removed ? goals.toSpliced(Number(removed), 1) : [...goals, newGoal()] });
    showDraft();
  });
  onAction("draft-pick", pickPicture);
  onAction("draft-picked", endPicking);
}

function connectSharing() {
  onAction("draft-try", async () => {
    const { name, data } = await savedDraft();
    dialog().close();
    ownLessons.set(data, null);
    return startLesson(name, data, { isAttempt: false });
  });
  onAction("draft-link", async (/** @type {string} */ _, /** @type {HTMLElement} */ button) => {
    const { name, data } = await savedDraft();
    await copy(link({ ...defaults(parameterNames()), lesson: name, lesson_data: data }), button);
  });
  onAction("draft-save", async () => {
    const { name, text } = await savedDraft();
    download(`${name}.toml`, new Blob([text], { type: "application/toml" }));
  });
  onAction("draft-handout", async () => {
    const { name, data } = await savedDraft();
    dialog().close();
    openHandout(name, data);
  });
}

export function startEditor() {
  connectSteps();
  connectSharing();
  onAction("draft-edit", () => edit());
  onAction("draft-resume", () => {
    const [own, step] = [
      ownLessons.get(state.lesson_data),
      state.lesson == null ? chosen : state.step - 1,
    ];
    if (own) return adopt(own);
    write();
    if (theDraft().steps.length) edit(step);
    else element("editor-writing").querySelector("button")?.focus();
  });
  onAction("draft-close", () => {
    remember("writing", false, "sessionStorage");
    showBar();
    notify("Your draft stays in this browser. To go on, open Lessons.");
  });
  onAction("draft-new", () => {
    replaceDraft(emptyDraft());
    deleted = [];
    showDraft(0);
  });
  onAction("draft-restore", () => {
    bringBackDraft();
    deleted = [];
    showDraft();
  });
  onAction("lesson-copy", async () => {
    const { draft } = await ask("lesson-copy", { lesson: element("lecturer-lesson").value });
    adopt({ ...draft, title: `${draft.title} (my copy)`, order: "" });
  });
  dialog().addEventListener("input", typed);
  addEventListener(
    "storage",
    ({ key }) => key === "beamroom.draft" && (dialog().open ? showDraft() : showBar()),
  );
  watch(["lesson", "lesson_data", "view"], showBar);
  showBar();
}
