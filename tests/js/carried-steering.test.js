import assert from "node:assert/strict";
import { test } from "node:test";

import { carriedSteering } from "../../assets/js/state/carried-steering.js";

const line = (more) => ({ geometry: "linear", d: 0.5, beta: null, scan: null, ...more });
const grid = (scan, phi = 0) => ({ geometry: "planar", d: 0.5, beta: null, scan, scan_phi: phi });
const ring = (...steering) => ({ ...grid(...steering), geometry: "circular" });
const BROADSIDE = line({ beta: 0 });

test("the angle from broadside and its side pass between a line and a plane", () => {
  for (const [from, to, expected] of [
    [line({ scan: 70 }), grid(null), { scan: 20, scan_phi: 0 }],
    [line({ beta: 90 }), ring(null), { scan: 30, scan_phi: 180 }],
    [BROADSIDE, grid(40, 45), { scan: null, scan_phi: 0 }],
    [grid(20, 45), BROADSIDE, { beta: null, scan: 70 }],
    [grid(20, 270), BROADSIDE, { beta: null, scan: 70 }],
    [grid(20, 200), BROADSIDE, { beta: null, scan: 110 }],
    [ring(160), BROADSIDE, { beta: null, scan: 70 }],
    [grid(20, 45), ring(90), { scan: 20, scan_phi: 45 }],
  ]) {
    assert.deepEqual(carriedSteering(from, to), expected);
  }
});

test("an array that points there already is left as it was", () => {
  assert.deepEqual(carriedSteering(grid(30), line({ beta: -90 })), {});
  assert.deepEqual(carriedSteering(line({ scan: 70 }), grid(20, 45)), {});
  assert.deepEqual(carriedSteering(grid(null), BROADSIDE), {});
});

test("a table, or a line with no scan angle, has no steering to pass on", () => {
  assert.deepEqual(carriedSteering(line({ beta: 200 }), grid(20)), {});
  assert.deepEqual(carriedSteering({ geometry: "custom" }, grid(20)), {});
  assert.deepEqual(carriedSteering(grid(20), { geometry: "custom" }), {});
});
