// @ts-check
// Marks a class's hand-ins a few at a time, and gives the table and the gradebook.

import { onAction } from "../lib/actions.js";
import { byId, download, make, setAttributes, setText } from "../lib/dom.js";
import { base64Of } from "../lib/files.js";
import { notify, report } from "../lib/messages.js";
import { ask } from "../server/connection.js";
import { config } from "../state/config.js";
import { theDraft } from "../state/draft.js";
import { savedDraft } from "./editor.js";
import { stopSweep } from "./sweep.js";

/** @typedef {Record<string, any>} Row */

// A request holds this many rows, or fewer if they are long.
const [MOST_ROWS, MOST_CHARACTERS] = [25, 300_000];
const MOST_MISSED = 3;

const element = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
const dialog = () => /** @type {HTMLDialogElement} */ (byId("marking"));

/** The lesson files that have been added, each with its title and its data. @type {Row[]} */
const files = [];
/** @type {Blob | null} */
let handIns = null;
/** @type {string[]} */
let gradebook = [];
let turns = 0;

/** The lecturer's own copies come first. Each choice also has the server's lessons. */
function listCopies(wanted = element("marking-copy").value) {
  const { title, steps } = theDraft();
  const choices = [
    ...files.map((file, k) => [String(k), `The file “${file.title}”`]),
    ...(steps.length ? [["draft", `My draft “${title}”`]] : []),
    ["server", "The server's lessons only"],
  ];
  const select = element("marking-copy");
  select.replaceChildren(...choices.map(([value, text]) => make("option", { value }, text)));
  if (choices.some(([value]) => value === wanted)) select.value = wanted;
}

/** @returns {Promise<{name?: string, data: string}>} */
async function chosenCopy() {
  const { value } = element("marking-copy");
  if (value !== "draft") return /** @type {any} */ (files[Number(value)]) ?? { data: "" };
  // A half-written draft should not keep other lessons from being marked.
  return /** @type {any} */ (savedDraft().catch((error) => (report(error), { data: "" })));
}

function open() {
  stopSweep();
  listCopies();
  if (!dialog().open) dialog().showModal();
}

/**
 * The student's work opens in another tab, with the lecturer's copy of the lesson.
 * @param {Row} row
 * @param {number} index
 * @param {{name?: string, data: string}} copy
 */
function rowOf(row, index, copy) {
  const who = row.who || `#${index + 1}`;
  const isOwn = new URLSearchParams(row.query).get("lesson") === copy.name;
  const href = `${location.pathname}#${row.query}${isOwn ? `&lesson_data=${copy.data}` : ""}`;
  const name = row.query ? make("a", { href, target: "_blank", rel: "noopener" }, who) : who;
  const points = row.points == null ? "" : `${row.points} / ${row.out_of}`;
  const cells = [String(index + 2), name, row.verdict, points, row.why, row.same_as];
  return make("tr", { "data-verdict": row.verdict }, ...cells.map((cell) => make("td", {}, cell)));
}

/** @param {Row[]} marks */
function showSummary(marks) {
  const count = (/** @type {string} */ verdict) =>
    marks.filter((each) => each.verdict === verdict).length;
  const unread = count("unreadable") ? ` ${count("unreadable")} could not be read.` : "";
  const others = count("other lesson")
    ? ` ${count("other lesson")} answered another lesson. Check your choice under “Mark against”.`
    : "";
  const passed = `${count("pass")} of ${marks.length} passed.`;
  setText(element("marking-summary"), passed + unread + others);
  /** @type {Map<string, boolean[]>} */
  const items = new Map();
  for (const [name, met] of marks.flatMap((each) => Object.entries(each.items)))
    items.set(name, [...(items.get(name) ?? []), met]);
  const missed = [...items]
    .map(([name, mets]) => ({ name, of: mets.length, by: mets.filter((met) => !met).length }))
    .filter(({ by }) => by)
    .sort((a, b) => b.by - a.by);
  const entry = (/** @type {Row} */ { name, by, of }) =>
    make("li", {}, make("strong", {}, `Missed by ${by} of ${of}: `), name);
  element("marking-missed").replaceChildren(...missed.slice(0, MOST_MISSED).map(entry));
}

/** @param {Row[]} rows */
function batchOf(rows) {
  let length = 0;
  return rows
    .slice(0, MOST_ROWS)
    .filter((row, k) => (length += JSON.stringify(row).length) < MOST_CHARACTERS || !k);
}

/** @param {Blob} blob */
export async function markFile(blob) {
  const turn = ++turns;
  open();
  notify("");
  [handIns, element("marking-result").hidden] = [blob, true];
  const copy = await chosenCopy();
  const request = { file_base64: await base64Of(blob, config.maxUploadBytes), copy: copy.data };
  const { header, rows, notes } = await ask("hand-ins", request).catch((error) => {
    throw new Error(`These hand-ins cannot be read: ${error.message}`);
  });
  if (turn !== turns) return;
  for (const id of ["marks", "marking-missed"]) element(id).replaceChildren();
  setText(element("marking-notes"), notes.join(" "));
  [element("marking-result").hidden, element("marking-progress").hidden] = [false, false];
  element("gradebook").disabled = true;
  /** @type {Row[]} */
  const marks = [];
  while (marks.length < rows.length) {
    setText(element("marking-summary"), `Marking ${marks.length + 1} of ${rows.length}…`);
    setAttributes(element("marking-progress"), { max: rows.length, value: marks.length });
    const reply = await ask("mark", { rows: batchOf(rows.slice(marks.length)), copy: copy.data });
    if (turn !== turns) return;
    for (const mark of reply.marks) {
      element("marks").append(rowOf({ ...rows[marks.length], ...mark }, marks.length, copy));
      marks.push(mark);
    }
  }
  gradebook = [header, ...marks.map(({ line }) => line)];
  [element("marking-progress").hidden, element("gradebook").disabled] = [true, false];
  showSummary(marks);
}

const markAgain = async () => handIns && markFile(handIns);

/** @param {Blob} blob */
export async function addLessonFile(blob) {
  const request = { file_base64: await base64Of(blob, 2 * config.lessons.mostBytes) };
  const { name, data, draft } = await ask("lesson-file", request);
  listCopies(String(files.push({ name, data, title: draft.title }) - 1));
  return markAgain();
}

export function startMarking() {
  onAction("marking-open", open);
  onAction("mark-pasted", () => markFile(new Blob([element("marking-paste").value])));
  onAction("gradebook", () => download("gradebook.csv", new Blob(gradebook, { type: "text/csv" })));
  element("marking-copy").addEventListener("change", () => markAgain().catch(report));
  element("marks").addEventListener("click", ({ target }) => {
    const clicked = /** @type {Element} */ (target);
    if (!clicked.closest("a") && getSelection()?.isCollapsed)
      clicked.closest("tr")?.querySelector("a")?.click();
  });
}
