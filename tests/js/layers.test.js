// The lint rules that hold the structure must fire.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { ESLint } from "eslint";

const LAYERS = ["lib", "state", "server", "plots", "controls"];
const eslint = new ESLint();

async function rulesBroken(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `assets/js/${file}` });
  return messages.map(({ ruleId }) => ruleId);
}

test("every script stands in a layer", () => {
  const found = readdirSync("assets/js").filter((name) => !name.startsWith("."));
  assert.deepEqual(found.sort(), [...LAYERS, "main.js"].sort());
});

test("a layer may import from those below it, and from no other", async () => {
  const targets = [...LAYERS.map((layer) => `${layer}/other.js`), "main.js"];
  for (const [own, layer] of LAYERS.entries()) {
    for (const [other, target] of targets.entries()) {
      for (const code of [`import "../${target}";`, `export * from "../${target}";`]) {
        const expected = other > own ? ["no-restricted-imports"] : [];
        assert.deepEqual(await rulesBroken(`${layer}/new.js`, code), expected, `${layer}: ${code}`);
      }
    }
  }
});

test("one module alone may read Plotly's inner layout", async () => {
  for (const code of [
    "export const read = (graph) => graph._fullLayout;",
    "export const read = ({ _fullLayout: inner }) => inner;",
  ]) {
    assert.deepEqual(await rulesBroken("plots/solid.js", code), ["no-restricted-syntax"]);
    assert.deepEqual(await rulesBroken("plots/projections.js", code), []);
  }
});
