import assert from "node:assert/strict";
import { test } from "node:test";

import { config } from "../../assets/js/state/config.js";
import { liveName, pinName } from "../../assets/js/state/curve-names.js";

config.unsaid = { axis: "along z", bits: "exact phases" };

const array = (caption, values = {}) => ({ caption, given: (name) => values[name] ?? null });

const PLAIN = array("N = 8, d = 0.5 λ, Uniform");

test("a pin is named by what differs from the live array, and that by what differs from any pin", () => {
  const pins = [array("N = 4, d = 0.5 λ, Uniform"), array("N = 8, d = 0.5 λ, Hann")];
  assert.deepEqual(
    pins.map((pin) => pinName(pin, PLAIN)),
    ["N = 4", "Hann"],
  );
  assert.equal(liveName(PLAIN, pins), "N = 8, Uniform");
  assert.equal(liveName(PLAIN, []), PLAIN.caption);
});

test("a default that the caption passes over is spelled out", () => {
  const rounded = array(`${PLAIN.caption}, along x, 2-bit phases`, { bits: "2", axis: "x" });
  assert.equal(pinName(PLAIN, rounded), "along z, exact phases");
  assert.equal(pinName(rounded, PLAIN), "along x, 2-bit phases");
  assert.equal(
    pinName(array("Ring of 8", { geometry: "circular" }), rounded),
    "Ring of 8, exact phases",
  );
});

test("only an equal array is called the same", () => {
  const table = (elements) => array("Table of 1", { geometry: "custom", elements });
  assert.equal(pinName(PLAIN, PLAIN), "same as live");
  assert.equal(pinName(table("0,0,0,1,0"), table("0,0,0,1,0")), "same as live");
  assert.equal(pinName(table("0,0,0,1,0"), table("0,0,1,1,0")), "another table");
  const failed = (off) => array("3 elements off", { off });
  assert.equal(pinName(failed("1,2,3"), failed("4,5,6")), "other elements off");
});

test("a pin's name begins with what tells it from the other pins", () => {
  const live = array("N = 12, scan 50°, Binomial");
  const captions = [
    "N = 8, β = 0°, Uniform",
    "N = 12, β = 0°, Uniform",
    "N = 12, β = 0°, Binomial",
  ];
  const pins = captions.map((caption) => array(caption));
  assert.deepEqual(
    pins.map((pin) => pinName(pin, live, pins)),
    ["N = 8, Uniform, β = 0°", "Uniform, β = 0°", "β = 0°"],
  );
});
