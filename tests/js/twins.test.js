// What exists in both languages. tests/test_twins.py holds the server to the same cases.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { config } from "../../assets/js/state/config.js";
import { readNumber } from "../../assets/js/state/numbers.js";
import { fold } from "../../assets/js/state/probe.js";
import { betaDeg, scanDeg, wrapDeg } from "../../assets/js/state/steering.js";

const CASES = JSON.parse(readFileSync(new URL("../twins.json", import.meta.url), "utf8"));
const CLOSE_DEG = 1e-9;

function assertClose(foundDeg, expectedDeg, given) {
  const close =
    expectedDeg == null || foundDeg == null
      ? foundDeg === expectedDeg
      : Math.abs(foundDeg - expectedDeg) <= CLOSE_DEG;
  assert.ok(close, `${foundDeg} for ${JSON.stringify(given)}`);
}

test("reading a number", () => {
  config.number = CASES.number_patterns;
  for (const { text, by_unit: byUnit, wavelength_m: wavelengthM } of CASES.numbers) {
    for (const [unit, value] of Object.entries(byUnit)) {
      assert.equal(readNumber(text, unit, wavelengthM), value, `“${text}” in ${unit}`);
    }
  }
});

test("wrapping an angle", () => {
  for (const each of CASES.wrapping) assertClose(wrapDeg(each.angle_deg), each.wrapped_deg, each);
});

test("β from the scan angle", () => {
  for (const each of CASES.beta_from_scan) {
    assertClose(betaDeg({ d: each.d_wl, scan: each.scan_deg }), each.beta_deg, each);
  }
});

test("the scan angle from β", () => {
  for (const each of CASES.scan_from_beta) {
    const line = { geometry: "linear", d: each.d_wl, beta: each.beta_deg };
    assertClose(scanDeg(line), each.scan_deg, each);
  }
});

test("folding the probe", () => {
  for (const each of CASES.probe_folding) {
    const cut = { start: each.start_deg, mirrored: each.mirrored };
    assertClose(fold(each.probe_deg, cut), each.folded_deg, each);
  }
});
