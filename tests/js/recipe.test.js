import assert from "node:assert/strict";
import { test } from "node:test";

import { Values } from "../../assets/js/state/recipe.js";

// Step 4 is 0, 1, … n − 1, and step 5 is that row times d.
const STEPS = [
  { value: "n" },
  { value: "d" },
  ["control", 0],
  ["control", 1],
  ["countTo", 2],
  ["*", 4, 3],
];

function recipe(state) {
  const values = new Values(STEPS, { control: (name) => state[name] });
  const now = () => {
    values.renew();
    return values.filledIn({ counts: { step: 4 }, places: { step: 5 } });
  };
  return now;
}

test("a step is worked out again only when one of its operands has changed", () => {
  const state = { n: 3, d: 0.5 };
  const now = recipe(state);
  const first = now();
  state.d = 2;
  const second = now();
  assert.equal(second.counts, first.counts);
  assert.deepEqual([...first.places], [0, 0.5, 1]);
  assert.deepEqual([...second.places], [0, 2, 4]);
  state.n = 2;
  assert.deepEqual([...now().places], [0, 2]);
});
