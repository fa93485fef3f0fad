import assert from "node:assert/strict";
import { test } from "node:test";

import { offNumbers, withOff } from "../../assets/js/state/elements-off.js";

test("an element is off if the link names it or its table's row says so", () => {
  const elements = "0,0,0,1,0;0,0,1,0,0;0,0,2,1,0,0;0,0,3,1,0";
  assert.deepEqual(offNumbers({ off: null, elements: null }), new Set());
  assert.deepEqual(offNumbers({ off: "1,4", elements }), new Set([1, 3, 4]));
});

test("the list stays in the order of its numbers", () => {
  assert.equal(withOff({ off: null }, 3), "3");
  assert.equal(withOff({ off: "2,10" }, 9), "2,9,10");
});
