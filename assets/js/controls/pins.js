// Pinned patterns: ghosts under the live one, with their figures under its figures.

import { onAction } from "../lib/actions.js";
import { byId, make } from "../lib/dom.js";
import { acknowledge } from "../lib/messages.js";
import { letterOf, pins, usedSlots } from "../server/pins.js";
import { config } from "../state/config.js";
import { jump } from "../state/link.js";
import { queryOf, state, update, watch } from "../state/store.js";

const LONGEST_LABEL = 60;

/** A caption is cut short in its cell, so what tells it from the other pins comes first. */
function telling(caption, all) {
  const isShared = (part) => all.every((other) => other.caption.split(", ").includes(part));
  const parts = caption.split(", ");
  return [...parts.filter((part) => !isShared(part)), ...parts.filter(isShared)].join(", ");
}

function rowOf({ slot, caption, figures }, _, all) {
  const letter = letterOf(slot);
  const name = make("input", {
    type: "text",
    maxlength: LONGEST_LABEL,
    placeholder: telling(caption, all),
    title: caption,
    "aria-label": `Name of pin ${letter}, ${caption}`,
  });
  name.value = state[`label${slot}`] ?? "";
  name.addEventListener("input", () => update({ [`label${slot}`]: name.value || null }));
  const remove = { type: "button", class: "icon", "data-action": "unpin", "data-value": slot };
  const head = make(
    "div",
    { class: "pin", "data-slot": slot },
    make("strong", {}, letter),
    name,
    make("button", { ...remove, "aria-label": `Remove pin ${letter}` }, "×"),
  );
  return make(
    "tr",
    {},
    make("th", { scope: "row" }, head),
    // A pin shows the same figures as the live pattern, whatever its own layout.
    ...[...byId("live-figures").querySelectorAll("td")].map(({ dataset }) =>
      make(
        "td",
        { "data-heading": dataset.heading, "data-figure": dataset.figure },
        figures[dataset.figure],
      ),
    ),
  );
}

function show() {
  byId("pin-figures").replaceChildren(...pins().map(rowOf));
  byId("metrics").classList.toggle("comparing", pins().length > 0);
}

export function startPins() {
  watch(["pins", "line"], show);
  for (const slot of config.pinSlots) {
    watch([`label${slot}`], () => {
      const box = document.querySelector(`.pin[data-slot="${slot}"] input`);
      if (box && box !== document.activeElement) box.value = state[`label${slot}`] ?? "";
    });
  }
  onAction("pin", (_, button) => {
    const slot = config.pinSlots.find((free) => !usedSlots().includes(free));
    if (!slot) throw new Error("Three patterns are pinned already. Remove one to pin another.");
    acknowledge(button, `${letterOf(slot)} ✓`);
    // The default array has an empty query, which would read as no pin.
    update({
      [`pin${slot}`]: queryOf(config.arrayParameters) || `n=${state.n}`,
      [`label${slot}`]: null,
    });
  });
  onAction("unpin", (slot) => {
    jump({ [`pin${slot}`]: null, [`label${slot}`]: null });
    byId("pin").focus();
  });
}
