// Fills in frames' sketches with the page's own scripts. Cases come in as JSON, and go out so.

import { readFileSync } from "node:fs";
import { unpack } from "../../assets/js/state/numbers.js";
import { Values } from "../../assets/js/state/recipe.js";

function sketches({ frame, state, tapers, along }) {
  const given = {
    control: (name) => state[name],
    taper: (...settings) => unpack(tapers[settings.at(-1)]),
  };
  const values = new Values(frame.recipe.steps, given);
  if (values.filledIn(frame.recipe.holds) !== 1) return null;
  const drawn = Object.entries(frame.paint)
    .filter(([, spec]) => spec.sketch && values.filledIn(spec.sketch.when ?? 1) === 1)
    .map(([id, { sketch }]) => {
      const plain = (_, part) => {
        if (typeof part === "function") return along[id].map((each) => part(unpack(each)));
        return ArrayBuffer.isView(part) ? [...part] : part;
      };
      return [id, JSON.parse(JSON.stringify(values.filledIn(sketch.fields), plain))];
    });
  return Object.fromEntries(drawn);
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(sketches)));
