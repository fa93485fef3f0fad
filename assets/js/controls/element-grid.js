// The spreadsheet-like grid of elements. Its script is large, so it loads on first use.

import { fillIsland, loadDash } from "../server/islands.js";
import { loadScripts } from "../server/scripts.js";
import { config } from "../state/config.js";
import { metres, wavelengthM } from "../state/lengths.js";
import { brief, clamp } from "../state/numbers.js";
import { state } from "../state/store.js";

const GRID_ID = "element-rows";
const CHUNK = "async-community.js";

export const COLUMNS = [
  ...["x", "y", "z"].map((field) => ({ field, unit: "λ" })),
  { field: "amplitude", unit: "" },
  { field: "phase", unit: "°" },
];

/** How many millimetres a wavelength has, if the table shows its lengths in those. */
export const millimetres = () =>
  state.lengths === "m" && wavelengthM() ? 1000 * wavelengthM() : null;

export const headingOf = (field) =>
  ({ amplitude: "Amplitude", phase: "Phase (°)" })[field] ??
  `${field} (${millimetres() ? "mm" : "λ"})`;

/** As many decimals as a cell has room for. Editing it shows them all. */
function fitted(value, unit, { clientWidth }) {
  if (unit === "λ" && value && metres(value) && !millimetres() && clientWidth >= 500)
    return `${brief(value, 2)} = ${metres(value)}`;
  const room = clientWidth < 500 ? 6 : 10;
  return brief(value, clamp(room - 1 - value.toFixed(0).length, 0, 6));
}

const rowNumber = ({ node }) => Number(node.id) + 1;

/** Resolves to the grid's API. `edited(rowIndex, field, typed)` decides what an edit does. */
export async function createGrid(container, edited) {
  await loadDash();
  await loadScripts([config.scripts.grid, config.scripts.grid.replace(/[^/]+$/, CHUNK)]);
  const dashGridOptions = {
    readOnlyEdit: true,
    stopEditingWhenCellsLoseFocus: true,
    animateRows: false,
    singleClickEdit: matchMedia("(pointer: coarse)").matches,
  };
  const props = {
    id: GRID_ID,
    rowData: [],
    getRowId: "params.data.id",
    style: { height: "100%" },
    dashGridOptions,
  };
  fillIsland(container, { namespace: "dash_ag_grid", type: "AgGrid", props });
  const grid = await dash_ag_grid.getApiAsync(GRID_ID);
  const shared = {
    editable: true,
    sortable: false,
    resizable: false,
    suppressMovable: true,
    flex: 1,
    minWidth: 54,
  };
  const numbers = COLUMNS.map(({ field, unit }) => ({
    ...shared,
    field,
    headerValueGetter: () => headingOf(field),
    type: "rightAligned",
    cellDataType: false,
    // The grid also formats what was typed, before it has been read.
    valueFormatter: ({ value }) =>
      typeof value === "number" ? fitted(value, unit, container) : value,
  }));
  grid.setGridOption("columnDefs", [
    {
      ...shared,
      headerName: "#",
      editable: false,
      valueGetter: rowNumber,
      flex: 0.5,
      minWidth: 30,
    },
    ...numbers,
    { ...shared, field: "on", headerName: "On", cellDataType: "boolean", flex: 0.5, minWidth: 30 },
  ]);
  grid.addEventListener("cellEditRequest", ({ node, colDef, newValue }) =>
    edited(Number(node.id), colDef.field, newValue),
  );
  return grid;
}
