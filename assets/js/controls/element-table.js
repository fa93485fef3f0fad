// Edits the element table. The server checks each change before the array takes it.

import { onAction } from "../lib/actions.js";
import { byId, setText } from "../lib/dom.js";
import { addPainter } from "../plots/painters.js";
import { ask } from "../server/connection.js";
import { config } from "../state/config.js";
import { wavelengthM } from "../state/lengths.js";
import { jump } from "../state/link.js";
import { readNumber, tidy } from "../state/numbers.js";
import { applies, defaults, pick, queryOf, state, update, watch } from "../state/store.js";
import { COLUMNS, createGrid, headingOf, millimetres } from "./element-grid.js";

const FIELDS = COLUMNS.map(({ field }) => field);
// What a table has in common with any other layout.
const kept = () => pick(state, ["cut", ...config.laterParameters]);

let grid = null;
let shownText = "";
// Changes wait their turn, so that a quick second edit builds on the first.
let queue = Promise.resolve();
// Counts the arrays that have taken the table's place. An edit of an earlier one is dropped.
let replaced = 0;
let editing = false;
// What an amplitude is multiplied by on screen.
let shownScale = 1;
let shownUnits = "";
let repaint = () => {};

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
  ...kept(),
  // A table has no beam of its own for the cut to follow.
  cut_phi: state.cut_phi ?? (applies("scan_phi") && state.scan_phi ? state.scan_phi : null),
  ...{ geometry: "custom", beta: null, elements },
});

/** Reset, Undo, a preset, a lesson or a geometry has put another array in the table's place. */
function forgetEdits() {
  if (!editing) replaced += 1;
}

/** `request` gives the new table's text, or throws; then the present array stays. */
function change(request, apply = update) {
  const asked = replaced;
  queue = queue.then(async () => {
    try {
      const { elements } = await request();
      if (asked !== replaced) return;
      editing = true;
      apply(asTable(elements));
      say("");
    } catch (error) {
      say(`The array is unchanged: ${error.message.replace(/\.$/, "")}.`);
    } finally {
      editing = false;
    }
  });
  return queue;
}

const offNumbers = () => state.off?.split(",").map(Number) ?? [];

function changeRows(alter) {
  return change(async () => {
    const { elements } = await ask("table-start", { query: queryOf(config.arrayParameters) });
    const rows = rowsOf(elements);
    alter(rows);
    return ask("table-edit", { rows: textOf(rows) });
  });
}

/** The sliders go on working, unless the row is one that the table itself holds off. */
export function switchRow(row, on) {
  if (on && state.elements && !rowsOf(state.elements)[row].on)
    return changeRows((rows) => (rows[row].on = true));
  const others = offNumbers().filter((number) => number !== row + 1);
  const numbers = on ? others : [...others, row + 1].sort((a, b) => a - b);
  if (!on && rowsOf(shownText).every((each, k) => k === row || !each.on))
    return say("The array is unchanged: one element must stay on.");
  update({ off: numbers.join() || null });
}

/** A bare length is in the unit of its heading. An amplitude may be in dB. */
function typedValue(text, unit) {
  const bare = readNumber(text);
  if (unit === "λ" && millimetres() && bare != null) return bare / millimetres();
  const levelDb =
    unit === "" && /db\s*$/i.test(text) ? readNumber(text.replace(/db\s*$/i, "")) : null;
  return levelDb == null ? readNumber(text, unit, wavelengthM() ?? NaN) : 10 ** (levelDb / 20);
}

function edited(row, field, typed) {
  const column = COLUMNS.find((candidate) => candidate.field === field);
  if (!column) return switchRow(row, Boolean(typed));
  const scale = field === "amplitude" ? shownScale : 1;
  const text = String(typed ?? "");
  changeRows((rows) => {
    const value = typedValue(text, column.unit);
    if (value == null)
      throw new Error(`row ${row + 1}: ${headingOf(field)} must be a number, not “${text}”`);
    if (column.unit === "λ" && readNumber(text, "λ") == null) update({ lengths: "m" });
    rows[row][field] = value / scale;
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

/** Puts a table that the server has already checked in the array's place. */
export const useTable = (elements, more) =>
  change(
    () => ({ elements }),
    (changes) => jump({ ...changes, ...more }),
  );

/** Makes the present array a table, and shows it. */
export function openTable() {
  const query = queryOf(config.arrayParameters);
  update({ view: "elements" });
  return change(() => ask("table-start", { query }), jump);
}

async function paintGrid(container, spec) {
  const [{ rows, scale, frequency }, { lengths }] = [spec, state];
  repaint = () => paintGrid(container, spec);
  [shownText, shownScale] = [rows, scale];
  grid ??= await createGrid(container, edited);
  const scaled = (amplitude) =>
    scale === 1 ? amplitude : Number((amplitude * scale).toPrecision(12));
  const place = (row) =>
    ["x", "y", "z"].map((axis) => [
      axis,
      millimetres() ? Number((row[axis] * millimetres()).toPrecision(10)) : row[axis],
    ]);
  if (shownUnits !== `${frequency} ${lengths}`) {
    grid.refreshCells({ force: true });
    grid.refreshHeader();
  }
  shownUnits = `${frequency} ${lengths}`;
  grid.setGridOption(
    "rowData",
    rowsOf(rows).map((row) => ({
      ...row,
      ...Object.fromEntries(place(row)),
      amplitude: scaled(row.amplitude),
    })),
  );
}

export function startElementTable() {
  addPainter("grid", { paint: paintGrid, rests: 4 });
  watch(["lengths"], () => repaint());
  watch(["geometry", "elements"], forgetEdits);
  watch(config.arrayParameters, () => say(""));
  onAction("add-row", () => changeRows(addRow));
  onAction("remove-row", () => changeRows(removeRow));
}
