// Paints real tables. A long one holds only the rows near the scroll position.

import { make, setAttributes, setText } from "../lib/dom.js";
import { announce } from "../lib/messages.js";
import { clamp, fixed, tidy, unpack } from "../state/numbers.js";
import { SAME_ANGLE_DEG } from "../state/probe.js";
import { state, update } from "../state/store.js";

const MOST_ROWS = 120;
// A new row is measured before it is filled, so it needs a line of text.
const BLANK = "\u00a0";
const KEY_MOVES = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

const tables = new Map();

class Table {
  constructor(container) {
    this.container = container;
    [this.head, this.body, this.empty] = [make("tr"), make("tbody"), make("p", { class: "note" })];
    this.table = make(
      "table",
      { "aria-label": container.ariaLabel },
      make("thead", {}, this.head),
      this.body,
    );
    container.append(this.table, this.empty);
    container.addEventListener("scroll", () => this.count > MOST_ROWS && this.fill());
    container.addEventListener("keydown", (event) => this.key(event));
    this.body.addEventListener("click", ({ target }) => {
      const row = target.closest("tr");
      if (row && this.probes) this.toggle(row.ariaRowIndex - 2);
    });
  }

  paint({ columns, empty, probes }) {
    this.columns = columns.map((column) => ({
      ...column,
      values: column.digits == null ? column.values : unpack(column.values),
    }));
    this.probes = probes && unpack(probes);
    this.count = this.columns[0].values.length;
    const titles = columns.map(({ title }) => title).join();
    if (titles !== this.titles) {
      this.titles = titles;
      this.head.replaceChildren(
        ...columns.map((column) => make("th", this.cellOf(column, "col"), column.title)),
      );
      this.body.replaceChildren();
    }
    setText(this.empty, this.count ? "" : empty);
    setAttributes(this.table, { "aria-rowcount": this.count + 1, class: probes ? "probing" : "" });
    this.fill();
  }

  cellOf({ digits }, scope) {
    return { ...(digits != null && { class: "number" }), ...(scope && { scope }) };
  }

  /** The row that the probe stands on, or −1. */
  get chosen() {
    if (state.probe == null || !this.probes) return -1;
    return this.probes.findIndex((angle) => Math.abs(angle - state.probe) < SAME_ANGLE_DEG);
  }

  get rowPx() {
    return this.body.rows[0]?.getBoundingClientRect().height || 24;
  }

  fill() {
    const { body, count } = this;
    const held = Math.min(count, MOST_ROWS);
    while (body.rows.length > held) body.lastChild.remove();
    while (body.rows.length < held) {
      body.append(
        make("tr", {}, ...this.columns.map((column) => make("td", this.cellOf(column), BLANK))),
      );
    }
    const rowPx = count > held ? this.rowPx : 0;
    const first = rowPx
      ? clamp(Math.floor(this.container.scrollTop / rowPx) - 40, 0, count - held)
      : 0;
    // The margins stand in for the rows that are left out.
    this.table.style.margin = `${first * rowPx}px 0 ${(count - held - first) * rowPx}px`;
    const chosen = this.chosen;
    [...body.rows].forEach((row, k) => {
      setAttributes(row, { "aria-rowindex": first + k + 2, "aria-current": first + k === chosen });
      this.columns.forEach(({ values, digits, marks }, column) => {
        const value = values[first + k];
        setText(row.cells[column], digits == null ? value : fixed(value, digits));
        if (marks) setAttributes(row.cells[column], { "data-mark": value });
      });
    });
  }

  toggle(row) {
    update({ probe: row === this.chosen ? null : tidy(this.probes[row]) });
  }

  key(event) {
    if (!(event.key in KEY_MOVES) || !this.probes?.length) return;
    event.preventDefault();
    const row = clamp(this.chosen + KEY_MOVES[event.key], 0, this.count - 1);
    const { container, rowPx } = this;
    const topPx = row * rowPx;
    container.scrollTop = clamp(
      container.scrollTop,
      topPx + 2.2 * rowPx - container.clientHeight,
      topPx,
    );
    update({ probe: tidy(this.probes[row]) });
    const cells = this.body.querySelector("[aria-current=true]")?.cells ?? [];
    announce(
      [...cells].map((cell, k) => `${this.columns[k].title} ${cell.textContent}`).join(", "),
    );
  }
}

export function paintTable(container, spec) {
  if (!tables.has(container)) tables.set(container, new Table(container));
  tables.get(container).paint(spec);
}

export const markProbedRows = () => tables.forEach((table) => table.probes && table.fill());
