import assert from "node:assert/strict";
import { test } from "node:test";

import { thinned } from "../../assets/js/plots/thinning.js";

const row = (count, gapPx) => Array.from({ length: count }, (_, k) => [k * gapPx, 0]);
const level = (count) => Array(count).fill(0);

test("markers with room keep their size, and so does one alone", () => {
  assert.deepEqual(thinned(row(3, 20), level(3), 8), { kept: [0, 1, 2], sizePx: 8 });
  assert.deepEqual(thinned(row(1, 0), level(1), 8), { kept: [0], sizePx: 8 });
  assert.deepEqual(thinned([], [], 8).kept, []);
});

test("markers shrink before any is left out", () => {
  assert.deepEqual(thinned(row(4, 7), level(4), 8), { kept: [0, 1, 2, 3], sizePx: 5 });
});

test("of markers that would still touch, the higher stays", () => {
  assert.deepEqual(thinned(row(5, 3), [-30, -13, -20, -18, -25], 8).kept, [1, 3]);
  assert.deepEqual(thinned(row(7, 2), level(7), 8).kept, [0, 3, 6]);
});
