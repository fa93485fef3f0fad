import assert from "node:assert/strict";
import { test } from "node:test";

import { aimInCut, aimInUv, steeringToUv, steeringToward } from "../../assets/js/state/steering.js";

const LINE = { geometry: "linear", d: 0.5, beta: 0, scan: null };
const GRID = {
  geometry: "planar",
  d: 0.5,
  scan: 30,
  scan_phi: 40,
  cut: "elevation",
  cut_phi: null,
};

const near = (found, expected) => assert.ok(Math.abs(found - expected) < 1e-6, `${found}`);

test("a line's aim follows from β, even a whole turn away", () => {
  near(aimInCut({ ...LINE, beta: -90 }).angleDeg, 60);
  near(aimInCut({ ...LINE, beta: 270 }).angleDeg, 60);
});

test("a line that is steered past its axis waits at the nearer end", () => {
  assert.deepEqual(aimInCut({ ...LINE, d: 0.25, beta: -120 }), { angleDeg: 0, inCut: false });
  assert.deepEqual(aimInCut({ ...LINE, d: 0.25, beta: 120 }), { angleDeg: 180, inCut: false });
});

test("either side of a line gives the same scan angle, and lets go of β", () => {
  for (const angleDeg of [50, -50, 310])
    assert.deepEqual(steeringToward(LINE, angleDeg), { scan: 50, beta: null });
});

test("a grid's beam goes round its cut, through the zenith and back, and the cut holds still", () => {
  let state = GRID;
  for (const angleDeg of [10, 0, -20, -170, 170, 25]) {
    state = { ...state, ...steeringToward(state, angleDeg) };
    const aim = aimInCut(state);
    near(aim.angleDeg, angleDeg);
    assert.ok(aim.inCut);
    assert.equal(state.cut_phi ?? state.scan_phi, 40);
  }
  assert.deepEqual(state, { ...GRID, scan: 25 });
});

test("a beam outside the cut is told apart, and a drag brings it in", () => {
  const aside = { ...GRID, cut_phi: 100 };
  assert.equal(aimInCut(aside).inCut, false);
  assert.deepEqual(steeringToward(aside, 20), { scan: 20, scan_phi: 100, cut_phi: 100 });
  assert.deepEqual(steeringToward({ ...GRID, cut: "azimuth" }, -30), { scan: 90, scan_phi: 330 });
});

test("the u–v map steers to its point, to the horizon beyond it, and keeps φ at the zenith", () => {
  const [u, v] = aimInUv({ ...GRID, ...steeringToUv(GRID, -0.3, 0.4, 8) });
  near(u, -0.3);
  near(v, 0.4);
  assert.deepEqual(steeringToUv(GRID, 0, -2, 0), { scan: 90, scan_phi: 270, cut_phi: null });
  assert.deepEqual(steeringToUv(GRID, 0, 0, 0), { scan: 0, scan_phi: 40, cut_phi: null });
});
