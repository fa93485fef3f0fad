// Pinned patterns: ghosts under the live one, with their figures under its figures.

import { onAction } from "../lib/actions.js";
import { byId, make, setAttributes } from "../lib/dom.js";
import { acknowledge } from "../lib/messages.js";
import { curveNames, letterOf, pins, usedSlots } from "../server/pins.js";
import { config } from "../state/config.js";
import { jump } from "../state/link.js";
import { queryOf, state, update, watch } from "../state/store.js";

const LONGEST_LABEL = 60;

function rowOf({ slot, caption = "Not shown", figures = {} }) {
  const letter = letterOf(slot);
  const name = make("input", {
    type: "text",
    maxlength: LONGEST_LABEL,
    title: caption,
    placeholder: caption,
    "aria-label": `Name of pin ${letter}, ${caption}`,
  });
  name.value = state[`label${slot}`] ?? "";
  name.addEventListener("input", () => update({ [`label${slot}`]: name.value || null }));
  const remove = { type: "button", class: "icon", "data-action": "unpin", "data-value": slot };
  const head = make(
    "div",
    { class: "pin", "data-slot": slot },
    make("strong", { "data-explain": caption }, letter),
    name,
    make("button", { ...remove, "aria-label": `Remove pin ${letter}` }, "×"),
  );
  return make(
    "tr",
    {},
    make("th", { scope: "row" }, head),
    ...[...byId("live-figures").querySelectorAll("td")].map(({ dataset, className }) =>
      make(
        "td",
        { "data-heading": dataset.heading, "data-figure": dataset.figure, class: className },
        figures[dataset.figure] ?? "–",
      ),
    ),
  );
}

const boxOf = (slot) => document.querySelector(`.pin[data-slot="${slot}"] input`);

function showNames() {
  for (const [slot, name] of Object.entries(curveNames().pins)) {
    if (boxOf(slot)) setAttributes(boxOf(slot), { placeholder: name });
  }
}

function show() {
  // One that cannot be shown keeps its row, so that it can be removed.
  const own = usedSlots().map((slot) => pins().find((pin) => pin.slot === slot) ?? { slot });
  byId("pin-figures").replaceChildren(...own.map(rowOf));
  byId("metrics").classList.toggle("comparing", own.length > 0);
  showNames();
}

export function startPins() {
  watch(["pins"], show);
  show();
  for (const slot of config.pinSlots) {
    watch([`label${slot}`], () => {
      const box = boxOf(slot);
      if (box && box !== document.activeElement) box.value = state[`label${slot}`] ?? "";
      showNames();
    });
  }
  byId("live-caption").addEventListener("painted", showNames);
  // One table may replace another under the same caption.
  watch(["elements"], showNames);
  onAction("pin", (_, button) => {
    if (document.body.dataset.stage === "refused")
      throw new Error("This array was refused, so it cannot be pinned.");
    // The default array has an empty query, which would read as no pin.
    const query = queryOf(config.arrayParameters) || `n=${state.n}`;
    const same = usedSlots().find((used) => state[`pin${used}`] === query);
    if (same) return acknowledge(button, `${letterOf(same)} ✓`);
    const slot = config.pinSlots.find((free) => !usedSlots().includes(free));
    if (!slot) throw new Error("Three patterns are pinned already. Remove one to pin another.");
    acknowledge(button, `${letterOf(slot)} ✓`);
    update({ [`pin${slot}`]: query, [`label${slot}`]: null });
  });
  onAction("unpin", (slot) => {
    jump({ [`pin${slot}`]: null, [`label${slot}`]: null });
    byId("pin").focus();
  });
}
