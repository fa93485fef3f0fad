import assert from "node:assert/strict";
import { test } from "node:test";

import { MOST_STEPS, Steps } from "../../assets/js/state/steps.js";

/** Steps from n = 0, and a way to make an act that passes through some values. */
function start() {
  const steps = new Steps({ n: 0 });
  const act = (values, run) => {
    steps.act(run);
    for (const n of values) steps.record({ n });
  };
  return { steps, act };
}

function walked(steps, way) {
  const values = [];
  for (let snapshot; (snapshot = steps[way]());) values.push(snapshot.n);
  return values;
}

test("each act is one step, however many changes follow from it", () => {
  const { steps, act } = start();
  assert.deepEqual([steps.canUndo, steps.canRedo], [false, false]);
  act([1, 2, 3]);
  act([]);
  act([4]);
  assert.deepEqual(walked(steps, "undo"), [3, 0]);
  assert.deepEqual([steps.canUndo, steps.canRedo], [false, true]);
  assert.deepEqual(walked(steps, "redo"), [3, 4]);
});

test("a run lasts until something else is done", () => {
  const { steps, act } = start();
  for (const n of [1, 2]) act([n], "slider");
  for (const n of [3, 4]) act([n], "box");
  act([]);
  act([5], "box");
  assert.deepEqual(walked(steps, "undo"), [4, 2, 0]);
});

test("the press that stops a sweep ends its step only once it has stopped", () => {
  const { steps, act } = start();
  steps.setMoving(true);
  steps.record({ n: 1 });
  act([2, 3]);
  steps.setMoving(false);
  steps.record({ n: 9 });
  assert.deepEqual(walked(steps, "undo"), [3, 0]);
});

test("restoring a step is no change, but a new change drops what Redo held", () => {
  const { steps, act } = start();
  act([1], "slider");
  steps.record(steps.undo());
  assert.deepEqual([steps.canUndo, steps.canRedo], [false, true]);
  act([2], "slider");
  assert.deepEqual([walked(steps, "redo"), walked(steps, "undo")], [[], [0]]);
});

test("a step that ends where it began leaves no trace", () => {
  const { steps, act } = start();
  act([1]);
  steps.undo();
  act([3, 30, 0]);
  assert.deepEqual([steps.canUndo, walked(steps, "redo")], [false, [1]]);
  act([2, 1, 5]);
  assert.deepEqual(walked(steps, "undo"), [1, 0]);
});

test("the oldest steps are let go", () => {
  const { steps, act } = start();
  for (let n = 1; n <= MOST_STEPS + 5; n++) act([n]);
  assert.equal(walked(steps, "undo").at(-1), 5);
});
