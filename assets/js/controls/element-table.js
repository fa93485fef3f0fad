// Edits and imports the element table. The server checks each change before the array takes it.

import { onAction } from "../lib/actions.js";
import { byId, setText } from "../lib/dom.js";
import { addPainter } from "../plots/painters.js";
import { ask } from "../server/connection.js";
import { config } from "../state/config.js";
import { jump } from "../state/link.js";
import { readNumber, tidy } from "../state/numbers.js";
import { defaults, pick, queryOf, state, update, watch } from "../state/store.js";
import { COLUMNS, createGrid } from "./element-grid.js";

const FIELDS = COLUMNS.map(({ field }) => field);

let grid = null;
let shownText = "";
// Changes wait their turn, so that a quick second edit builds on the first.
let queue = Promise.resolve();
// The arrays that Undo goes back through. They lead up to the present table and to no other.
let earlier = [];
let editing = false;

const say = (text) => setText(byId("table-message"), text);

function rowsOf(text) {
  return text.split(";").map((line, k) => {
    const cells = line.split(",").map((cell) => readNumber(cell));
    return {
      ...Object.fromEntries(FIELDS.map((field, at) => [field, cells[at]])),
      on: cells[5] !== 0,
      id: String(k),
    };
  });
}

const textOf = (rows) =>
  rows
    .map((row) => [...FIELDS.map((field) => row[field]), ...(row.on ? [] : [0])].join())
    .join(";");

const asTable = (elements) => ({
  ...defaults(config.arrayParameters),
  ...pick(state, ["element", "bits", "cut"]),
  // A table has no beam of its own for the cut to follow.
  cut_phi:
    state.cut_phi ??
    (["planar", "circular"].includes(state.geometry) && state.scan_phi ? state.scan_phi : null),
  ...{ geometry: "custom", beta: null, elements },
});

function showUndo() {
  byId("undo-table").disabled = !earlier.length;
}

/** Changes the array in a way that Undo knows of. */
function edit(apply, changes) {
  editing = true;
  try {
    apply(changes);
  } finally {
    editing = false;
  }
  showUndo();
}

/** Reset, Back, a preset, a lesson or a geometry has put another array in the table's place. */
function forgetEdits() {
  if (editing) return;
  earlier = [];
  showUndo();
}

/** `request` gives the new table's text, or throws; then the present array stays. */
function change(request, apply = update) {
  const history = earlier;
  queue = queue.then(async () => {
    try {
      const { elements } = await request();
      if (history !== earlier) return;
      earlier.push(pick(state, config.arrayParameters));
      edit(apply, asTable(elements));
      say("");
    } catch (error) {
      say(`The array is unchanged: ${error.message.replace(/\.$/, "")}.`);
    }
  });
  return queue;
}

const changeRows = (alter) =>
  change(() => {
    const rows = rowsOf(state.elements ?? shownText);
    alter(rows);
    return ask("table-edit", { rows: textOf(rows) });
  });

function edited(row, field, typed) {
  changeRows((rows) => {
    const column = COLUMNS.find((candidate) => candidate.field === field);
    const value = column ? readNumber(String(typed ?? ""), column.unit) : Boolean(typed);
    if (value == null)
      throw new Error(
        `row ${row + 1}: ${column.headerName} must be a number, not “${typed ?? ""}”`,
      );
    rows[row][field] = value;
  });
}

/** The new row continues the step between the last two. */
function addRow(rows) {
  const last = rows.at(-1);
  const before = rows.at(-2) ?? { ...last, z: last.z - 0.5 };
  const next = ["x", "y", "z", "phase"].map((field) => [
    field,
    tidy(2 * last[field] - before[field]),
  ]);
  rows.push({ ...last, ...Object.fromEntries(next), on: true });
}

function removeRow(rows) {
  const row = grid?.getFocusedCell()?.rowIndex;
  if (row == null || row >= rows.length) throw new Error("click a cell of the row to remove first");
  rows.splice(row, 1);
}

async function importBlob(blob) {
  // One byte too many is enough for the server to say why.
  const bytes = new Uint8Array(await blob.slice(0, config.maxCsvBytes + 1).arrayBuffer());
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return ask("table-import", { file_base64: btoa(text) });
}

const load = (blob) => change(() => importBlob(blob), jump);

/** Makes the present array a table, and shows it. */
export function openTable() {
  const query = queryOf(config.arrayParameters);
  update({ view: "elements" });
  return change(() => ask("table-start", { query }), jump);
}

async function paintGrid(container, { rows }) {
  shownText = rows;
  grid ??= await createGrid(container, edited);
  grid.setGridOption("rowData", rowsOf(rows));
}

function pasted(event) {
  const text = event.clipboardData.getData("text/plain");
  if (
    state.view !== "elements" ||
    event.target.closest("input[type=text], textarea") ||
    !text.trim()
  )
    return;
  event.preventDefault();
  load(new Blob([text]));
}

export function startElementTable() {
  const [file, cells] = [byId("import-file"), byId("paste-cells")];
  addPainter("grid", { paint: paintGrid, rests: 4 });
  showUndo();
  watch(["geometry", "elements"], forgetEdits);
  file.addEventListener("change", () => load(file.files[0]).then(() => (file.value = "")));
  document.addEventListener("paste", pasted);
  watch(config.arrayParameters, () => say(""));
  onAction("add-row", () => changeRows(addRow));
  onAction("remove-row", () => changeRows(removeRow));
  onAction("import", () => file.click());
  onAction("undo-table", () => edit(update, earlier.pop()));
  onAction("paste-open", () => {
    byId("paste").hidden = !byId("paste").hidden;
    cells.focus();
  });
  onAction("paste-load", async () => {
    await load(new Blob([cells.value]));
    byId("paste").hidden = !byId("table-message").textContent;
  });
}
