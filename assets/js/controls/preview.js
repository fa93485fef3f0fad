// @ts-check
// A file that is chosen, dropped or pasted is shown as it was read, before it replaces anything.

import { onAction } from "../lib/actions.js";
import { byId, make, makeSvg, setText } from "../lib/dom.js";
import { base64Of } from "../lib/files.js";
import { report } from "../lib/messages.js";
import { ask } from "../server/connection.js";
import { config } from "../state/config.js";
import { jump } from "../state/link.js";
import { pick, queryOf, state } from "../state/store.js";
import { useTable } from "./element-table.js";
import { stopSweep } from "./sweep.js";

/** @typedef {{name: string, choice: string, cells: string[]}} Column */

const SETTINGS = ["kind", "unit", "frequency", "layout", "d", "weights"].concat([
  "trace",
  "frequency_mhz",
  "cut",
  "reference",
  "level",
]);
const TYPING_PAUSE_MS = 500;

const element = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
const dialog = () => /** @type {HTMLDialogElement} */ (byId("preview"));

let fileBase64 = "";
/**
 * What the user has set. The rest is the server's to decide.
 * @type {Record<string, string>}
 */
let corrections = {};
/**
 * The reading on screen, or null while another is awaited.
 * @type {Record<string, any> | null}
 */
let reading = null;
let asked = 0;

/**
 * @param {Column[]} columns
 * @param {[string, string][]} choices
 * @param {number} more rows that are not shown
 */
function showCells(columns, choices, more) {
  const focused = document.activeElement?.getAttribute("data-column");
  const selects = columns.map(({ name, choice }, k) => {
    const options = choices.map(([value, text]) => make("option", { value }, text));
    if (!choice) options.unshift(make("option", { value: "", disabled: true }, "Choose…"));
    const select = make(
      "select",
      { "aria-label": `What ${name} holds`, "data-column": k },
      ...options,
    );
    return Object.assign(select, { value: choice });
  });
  /** @type {(tag: string, part: (column: Column, k: number) => Node | string) => HTMLElement} */
  const row = (tag, part) =>
    make(
      "tr",
      {},
      ...columns.map((each, k) => make(tag, { "data-choice": each.choice }, part(each, k))),
    );
  const head = make(
    "thead",
    {},
    row("td", (_, k) => selects[k]),
    row("th", ({ name }) => name),
  );
  const rows = (columns[0]?.cells ?? []).map((_, j) => row("td", ({ cells }) => cells[j]));
  const rest = more ? [make("p", { class: "note" }, `and ${more.toLocaleString("en")} more`)] : [];
  element("preview-cells").replaceChildren(
    make("table", {}, head, make("tbody", {}, ...rows)),
    ...rest,
  );
  element("preview-cells").hidden = !columns.length;
  if (focused != null) selects[Number(focused)]?.focus();
}

/** @param {{points: number[][], labels: string[], joined?: boolean} | undefined} picture */
function showPicture(picture) {
  element("preview-picture").hidden = !picture;
  if (!picture) return;
  const largest = Math.min(Math.max(40 / Math.sqrt(picture.points.length), 1.2), 4.5);
  const dots = picture.points.map(([x, y, size]) =>
    makeSvg("circle", { cx: 20 + 100 * x, cy: 108 - 100 * y, r: largest * (0.35 + 0.65 * size) }),
  );
  const [across, up] = picture.labels;
  const side = picture.joined ? { transform: "translate(11 58) rotate(-90)" } : { x: 7, y: 61 };
  const labels = [makeSvg("text", { x: 70, y: 126 }, across), makeSvg("text", side, up)];
  const points = picture.points.map(([x, y]) => [20 + 100 * x, 108 - 100 * y]).join(" ");
  const marks = picture.joined ? [makeSvg("polyline", { points })] : dots;
  const svg = makeSvg("svg", { viewBox: "0 0 130 130", "aria-hidden": true }, ...marks, ...labels);
  element("preview-picture").replaceChildren(svg);
}

/** @param {Record<string, any>} reply */
function show(reply) {
  const { settings, problem = "", summary = "", warnings = [], notes = [] } = reply;
  for (const name of SETTINGS) {
    const control = element(`preview-${name}`);
    const option = (/** @type {string[]} */ [value, text]) => make("option", { value }, text);
    if (reply.options?.[name]) control.replaceChildren(...reply.options[name].map(option));
    element(`preview-${name}-field`).hidden = settings[name] == null;
    if (control !== document.activeElement || control.type !== "text")
      control.value = settings[name] ?? "";
  }
  showCells(reply.columns ?? [], reply.choices ?? [], reply.more ?? 0);
  showPicture(reply.picture);
  setText(element("preview-summary"), summary);
  setText(
    element("preview-problem"),
    problem && `This file cannot be used as it is: ${problem.replace(/\.$/, "")}.`,
  );
  element("preview-notes").replaceChildren(
    ...warnings.map((/** @type {string} */ text) => make("li", { class: "warning" }, text)),
    ...notes.map((/** @type {string} */ text) => make("li", {}, text)),
  );
}

/** Until the next reading is shown, the last one cannot be used. */
function outdate() {
  reading = null;
  element("preview-use").disabled = true;
  return (asked += 1);
}

async function read() {
  const turn = outdate();
  const query = queryOf([...config.arrayParameters, "level"]);
  const request = {
    file_base64: fileBase64,
    query,
    corrections: `${new URLSearchParams(corrections)}`,
  };
  const reply = await ask("file-preview", request).catch((/** @type {Error} */ error) => ({
    settings: {},
    problem: error.message,
  }));
  if (turn !== asked) return;
  show((reading = reply));
  element("preview-use").disabled = Boolean(reply.problem);
}

/** @param {Event} event */
function correct({ target }) {
  const control = /** @type {HTMLInputElement} */ (target);
  if (control.dataset.column == null) {
    const name = control.id.replace("preview-", "");
    corrections =
      name === "kind" ? { kind: control.value } : { ...corrections, [name]: control.value };
    return;
  }
  const selects = [...element("preview-cells").querySelectorAll("select")];
  // A column that takes over a role frees the one that had it.
  const roleOf = (/** @type {string} */ choice) =>
    choice.replace(/_.*/, "").replace(/^(power|field|level)$/, "amplitude");
  const isOusted = (/** @type {HTMLSelectElement} */ other) =>
    other !== target && roleOf(other.value) === roleOf(control.value);
  corrections.columns = selects.map((each) => (isOusted(each) ? "skip" : each.value)).join();
  // Other columns give other traces.
  for (const name of ["trace", "frequency_mhz", "cut"]) delete corrections[name];
}

/**
 * @param {Blob} blob
 * @param {string} [kind] unless the file is to say what it holds
 */
export async function preview(blob, kind) {
  stopSweep();
  fileBase64 = await base64Of(blob, config.maxUploadBytes);
  corrections = kind ? { kind } : {};
  setText(element("preview-title"), blob instanceof File ? blob.name : "Pasted cells");
  await read();
  if (!dialog().open) dialog().showModal();
  if (reading && !reading.problem) element("preview-use").focus();
}

function use() {
  if (!reading) return;
  const { elements, frequency, lengths } = reading;
  dialog().close();
  element("paste").hidden = true;
  if (elements) return useTable(elements, frequency == null ? {} : { frequency, lengths });
  // Only these views show the polar plot with room for it.
  jump({
    ...pick(reading, ["measured", "measured_from", "measured_dbi"]),
    ...(reading.measured_dbi != null && { level: "dbi" }),
    ...(["elements", "lessons", "working"].includes(state.view) && { view: "pattern" }),
  });
}

export function startPreview() {
  const cells = element("paste-cells");
  let timer = 0;
  onAction("paste-open", () => {
    element("paste").hidden = !element("paste").hidden;
    cells.focus();
  });
  onAction("paste-load", () => preview(new Blob([cells.value])));
  onAction("preview-use", use);
  dialog().addEventListener("input", (event) => {
    correct(event);
    outdate();
    clearTimeout(timer);
    const isTyped = /** @type {HTMLInputElement} */ (event.target).type === "text";
    timer = setTimeout(() => read().catch(report), isTyped ? TYPING_PAUSE_MS : 0);
  });
}
