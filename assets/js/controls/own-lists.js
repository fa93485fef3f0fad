// @ts-check
// Each element's own gain and phase, and the boxes that list them. The server reads what is typed.

import { byId, setAttributes, setText } from "../lib/dom.js";
import { report } from "../lib/messages.js";
import { ask } from "../server/connection.js";
import { brief } from "../state/numbers.js";
import { state, update, watch } from "../state/store.js";
import { elementCount } from "./quantities.js";

/** @typedef {"gains" | "offsets"} Name */

/** What a missing entry stands for. */
const USUAL = { gains: 1, offsets: 0 };

/** @type {(name: Name) => number[]} */
const listOf = (name) => state[name]?.split(",").map(Number) ?? [];

/** @type {(name: Name, index: number) => number} */
export const ownOf = (name, index) => listOf(name)[index] ?? USUAL[name];

/** @type {(name: Name, index: number, value: number) => void} */
export function setOwn(name, index, value) {
  const list = listOf(name);
  while (list.length < index) list.push(USUAL[name]);
  list[index] = value;
  while (list.at(-1) === USUAL[name]) list.pop();
  update({ [name]: list.join() || null });
}

/** @param {Name} name */
function hintOf(name) {
  const [given, count] = [listOf(name).length, elementCount()];
  if (given > count) return `Only the first ${count} of these ${given} have an effect.`;
  return given && given < count ? `From element ${given + 1} on, it is ${USUAL[name]}.` : "";
}

/** @param {Name} name */
function connect(name) {
  const [box, message] = [
    /** @type {HTMLInputElement} */ (byId(`${name}-box`)),
    byId(`${name}-message`),
  ];
  const written = () =>
    listOf(name)
      .map((value) => brief(value))
      .join(", ");
  let sent = "";
  const say = (error = "") => {
    setAttributes(box, { "aria-invalid": Boolean(error) });
    setAttributes(message, { "aria-live": error ? "polite" : "off" });
    setText(message, error || hintOf(name));
    box.closest(".control")?.classList.toggle("invalid", Boolean(error));
  };
  const show = () => {
    box.value = sent = written();
    say();
  };
  const commit = async () => {
    if (box.value === sent) return;
    const text = (sent = box.value);
    const reply = await ask("open", { query: `${name}=${encodeURIComponent(text)}` });
    if (box.value !== text) return;
    if (reply.problems.length) return say(`Not used: ${reply.problems[0]}.`);
    update({ [name]: reply.state[name] });
    show();
  };
  box.addEventListener("blur", () => commit().catch(report));
  box.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") commit().catch(report);
    if (key === "Escape") show();
  });
  watch([name], show);
  watch(["count"], () => box.ariaInvalid === "true" || say());
  show();
}

export function startOwnLists() {
  connect("gains");
  connect("offsets");
}
