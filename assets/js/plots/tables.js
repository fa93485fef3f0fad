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
    const resized = new ResizeObserver(() => {
      this.sizes = null;
      this.showBeams();
    });
    resized.observe(container, { box: "border-box" });
    resized.observe(this.head);
    container.addEventListener("keydown", (event) => this.key(event));
    this.body.addEventListener("click", ({ target }) => {
      const row = target.closest("tr");
      if (row && this.probes && !target.closest("button")) this.toggle(row.ariaRowIndex - 2);
    });
  }

  paint({ columns, empty, probes, views, middle = null, held = [] }) {
    [this.middle, this.beams, this.views] = [middle, held, views];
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
        views ? make("td", { class: "why" }) : "",
      );
      this.body.replaceChildren();
    }
    setText(this.empty, this.count ? "" : empty);
    setAttributes(this.table, { "aria-rowcount": this.count + 1, class: probes ? "probing" : "" });
    // While the beams keep their rows, the table stays where its reader has scrolled it.
    const places = [this.count, middle, held].join();
    const moved = places !== this.places;
    this.places = places;
    if (moved) this.held = [];
    // A row must be there to be measured.
    if (!moved || !this.body.rows.length) this.fill();
    if (moved) this.showBeams();
  }

  /** Holds as many of the beams' rows as leave a row to scroll, and scrolls to the main lobe. */
  showBeams() {
    this.trim();
    const hasBeam = this.middle != null && this.heightPx > 0;
    const fit = Math.floor((this.heightPx - this.headPx) / this.rowPx);
    this.held = hasBeam ? this.beams.slice(0, Math.max(fit - 1, 1)).sort((a, b) => a - b) : [];
    // Scrolling forces a layout, so the rows are finished first.
    this.fill();
    if (hasBeam) this.centre(this.middle);
    if (this.count > MOST_ROWS) this.fill();
  }

  /** Trims the window to whole rows, so that none is cut in half by a heading or a held row. */
  trim() {
    const { container, headPx, rowPx } = this;
    const roomPx = Math.floor(this.measured.outerPx) - headPx;
    // A phone's short table is as high as its rows, give or take rounding, and would only grow.
    const scrolls = this.probes && roomPx > rowPx + 1 && roomPx + 3 < this.count * rowPx;
    const sparePx = scrolls ? Math.floor((roomPx - 1) % rowPx) : 0;
    this.heightPx = Math.round(this.measured.outerPx) - sparePx;
    container.style.borderBottom = `${sparePx}px solid transparent`;
  }

  /** Puts a row in the middle of the room that the held rows leave. */
  centre(row) {
    const { container, rowPx } = this;
    const [above, below] = [-1, 1].map(
      (side) => this.held.filter((held) => side * (held - row) > 0).length,
    );
    const room = ((this.heightPx ?? container.clientHeight) - this.headPx) / rowPx - above - below;
    container.scrollTop = rowPx * Math.round(row - above - Math.max(Math.floor(room) - 1, 0) / 2);
  }

  cellOf({ digits, detail }, scope) {
    const kinds = [digits != null && "number", detail && "detail"];
    return { class: kinds.filter(Boolean).join(" "), ...(scope && { scope }) };
  }

  newRow() {
    const cells = this.columns.map((column) => make("td", this.cellOf(column), BLANK));
    const why = make("button", { type: "button", "data-action": "why" }, "Why?");
    return make("tr", {}, ...cells, this.views ? make("td", { class: "why" }, why) : "");
  }

  /** The row that the probe stands on, or −1. */
  get chosen() {
    if (state.probe == null || !this.probes) return -1;
    return this.probes.findIndex((angle) => Math.abs(angle - state.probe) < SAME_ANGLE_DEG);
  }

  /** Reading a size forces a layout, so they are kept until the table or its type is resized. */
  get measured() {
    if (this.sizes) return this.sizes;
    const [outerPx, headPx, rowPx] = [this.container, this.head, this.body.rows[0]].map(
      (part) => part?.getBoundingClientRect().height,
    );
    const sizes = { outerPx, headPx, rowPx: rowPx || 24 };
    if (rowPx) this.sizes = sizes;
    return sizes;
  }

  get rowPx() {
    return this.measured.rowPx;
  }

  get headPx() {
    return this.measured.headPx;
  }

  /** The rows in the document. Held ones take the places of the farthest from sight. */
  rowsFrom(first, length) {
    const near = Array.from({ length }, (_, k) => first + k);
    const missing = this.held.filter((row) => !near.includes(row));
    const spare = near.filter((row) => !this.held.includes(row));
    const before = missing.filter((row) => row < first).length;
    const dropped = [
      ...spare.slice(0, before),
      ...spare.slice(spare.length - missing.length + before),
    ];
    return [...near.filter((row) => !dropped.includes(row)), ...missing].sort((a, b) => a - b);
  }

  fill() {
    const { body, count } = this;
    const length = Math.min(count, MOST_ROWS);
    while (body.rows.length > length) body.lastChild.remove();
    while (body.rows.length < length) body.append(this.newRow());
    const rowPx = count > length ? this.rowPx : 0;
    const first = rowPx
      ? clamp(Math.floor(this.container.scrollTop / rowPx) - 40, 0, count - length)
      : 0;
    // The margins stand in for the rows that are left out.
    this.table.style.margin = `${first * rowPx}px 0 ${(count - length - first) * rowPx}px`;
    const [chosen, places] = [this.chosen, this.rowsFrom(first, length)];
    const [headPx, heldPx] = this.held.length ? [this.headPx, this.rowPx] : [];
    [...body.rows].forEach((row, k) => {
      const [place, rank] = [places[k], this.held.indexOf(places[k])];
      setAttributes(row, { "aria-rowindex": place + 2, "aria-current": place === chosen });
      row.classList.toggle("beam-row", this.beams.includes(place));
      row.classList.toggle("held-row", rank >= 0);
      row.style.top = rank < 0 ? "" : `${headPx + rank * heldPx}px`;
      row.style.bottom = rank < 0 ? "" : `${(this.held.length - 1 - rank) * heldPx}px`;
      this.columns.forEach(({ values, digits, marks }, column) => {
        const value = values[place];
        setText(row.cells[column], digits == null ? value : fixed(value, digits));
        if (marks) setAttributes(row.cells[column], { "data-mark": marks[place] });
      });
      if (!this.views) return;
      // The Tab key stops only at the chosen row's button.
      setAttributes(row.lastChild.firstChild, {
        "data-value": `${this.views[place]} ${tidy(this.probes[place])}`,
        tabindex: place === chosen ? 0 : -1,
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
    this.centre(row);
    update({ probe: tidy(this.probes[row]) });
    const cells = this.body.querySelector("[aria-current=true]")?.cells ?? [];
    const shown = [...cells].slice(0, this.columns.length);
    announce(shown.map((cell, k) => `${this.columns[k].title} ${cell.textContent}`).join(", "));
  }
}

export function paintTable(container, spec) {
  if (!tables.has(container)) tables.set(container, new Table(container));
  tables.get(container).paint(spec);
}

export const markProbedRows = () => tables.forEach((table) => table.probes && table.fill());
