// @ts-check
// The Design view's tabs, and the boxes that list angles.

import { buttonsOf, onAction } from "../lib/actions.js";
import { byId, setAttributes, setText } from "../lib/dom.js";
import { anglesOf, textOf, withAngles } from "../state/angle-lists.js";
import { config } from "../state/config.js";
import { brief, readNumber, tidy } from "../state/numbers.js";
import { facts, state, update, watch } from "../state/store.js";
import { changeGeometry } from "./choices.js";

/**
 * @typedef {object} List
 * @property {() => [number, number]} counts the fewest and the most angles
 * @property {[number, number]} limits
 * @property {boolean} isDirection whether it may be shown from broadside
 * @property {string} unset what an empty box stands for
 * @property {(anglesDeg: number[]) => object} changes
 */

/** @type {Record<string, List>} */
const LISTS = {
  null_at: {
    ...{ counts: () => [1, config.mostNulls], limits: [-180, 360], isDirection: true },
    ...{ unset: "Such as 40, 65", changes: (anglesDeg) => withAngles(state, "null_at", anglesDeg) },
  },
  keep_at: {
    ...{ counts: () => [1, config.receiving.mostKept], limits: [-180, 360], isDirection: true },
    ...{ unset: "Such as 130", changes: (anglesDeg) => withAngles(state, "keep_at", anglesDeg) },
  },
  zeros: {
    ...{ counts: () => [state.n - 1, state.n - 1], limits: [-360, 360], isDirection: false },
    ...{ unset: "Evenly spaced", changes: (anglesDeg) => ({ zeros: textOf(anglesDeg) }) },
  },
  sector: {
    ...{ counts: () => [2, 2], limits: [0, 180], isDirection: true, unset: "45, 135" },
    changes: (anglesDeg) => ({ sector: textOf(anglesDeg.toSorted((a, b) => a - b)) }),
  },
};

/**
 * @param {string} name
 * @param {List} list
 */
function connect(name, { counts, limits, isDirection, unset, changes }) {
  const box = /** @type {HTMLInputElement} */ (byId(`${name}-box`));
  const isTurned = () => isDirection && state.ref === "broadside" && facts.line;
  const turned = (/** @type {number} */ angleDeg) => tidy(isTurned() ? 90 - angleDeg : angleDeg);
  const written = () =>
    anglesOf(state[name])
      .map((angleDeg) => brief(turned(angleDeg)))
      .join(", ");
  const say = (error = "") => {
    setAttributes(box, { "aria-invalid": Boolean(error) });
    setAttributes(byId(`${name}-message`), { "aria-live": error ? "polite" : "off" });
    setText(byId(`${name}-message`), error || (isTurned() ? "From broadside." : ""));
    box.closest(".control")?.classList.toggle("invalid", Boolean(error));
  };
  const show = () => {
    box.value = written();
    box.placeholder = name === "sector" && isTurned() ? "45, −45" : unset;
    say();
  };
  const commit = () => {
    if (box.value === written()) return say();
    const parted = box.value.includes(";") ? /;/ : /,|(?<=[\d°])\s+(?=[-−+.\d])/;
    const cells = box.value.split(parted).filter((cell) => cell.trim());
    const anglesDeg = cells.map((cell) => turned(readNumber(cell, "°") ?? NaN));
    const [[fewest, most], [low, high]] = [counts(), limits.map(turned).sort((a, b) => a - b)];
    const fits = anglesDeg.every((angleDeg) => angleDeg >= limits[0] && angleDeg <= limits[1]);
    const isEmptySector = name === "sector" && Math.abs(anglesDeg[0] - anglesDeg[1]) < 0.01;
    if (cells.length && (!fits || isEmptySector || cells.length < fewest || cells.length > most)) {
      const count =
        fewest === most ? `${most}${isEmptySector ? " different" : ""}` : `up to ${most}`;
      return say(`Enter ${count} angles from ${brief(low)} to ${brief(high)}°, with commas.`);
    }
    update(changes(anglesDeg));
    show();
  };
  box.addEventListener("blur", commit);
  box.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") commit();
    if (key === "Escape") show();
  });
  watch([name, "ref", "line"], show);
  show();
}

/** @param {string} name of the parameter that a row of tabs sets, and of their action */
export function connectTabs(name) {
  const show = () => {
    for (const tab of /** @type {Iterable<HTMLElement>} */ (buttonsOf(name)))
      setAttributes(tab, { "aria-pressed": tab.dataset.value === state[name] });
  };
  onAction(name, (/** @type {string} */ value) => update({ [name]: value, panel: null }));
  watch([name], show);
  show();
}

export function startDesign() {
  for (const [name, list] of Object.entries(LISTS)) connect(name, list);
  connectTabs("tool");
  onAction("use-line", () => changeGeometry("linear"));
}
