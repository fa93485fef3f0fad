// Pinned patterns: ghosts under the live one, with their figures under its figures.

import { byId, make } from "../dom.js";
import { ask } from "../server/transport.js";
import { config } from "../state/config.js";
import { jump } from "../state/link.js";
import { unpack } from "../state/numbers.js";
import { facts, learn, queryOf, state, update, watch } from "../state/store.js";
import { onAction } from "./actions.js";
import { acknowledge, notify } from "./messages.js";

const LONGEST_LABEL = 60;
const letterOf = (slot) => "ABC"[slot - 1];

// By slot: the query asked for and, once it has come, the reply.
const slots = new Map();

const usedSlots = () => config.pinSlots.filter((slot) => state[`pin${slot}`] != null);

export const pinsAreLoaded = () => [...slots.values()].every(({ pending }) => !pending);

export function pins() {
  return usedSlots().flatMap((slot) => {
    const pin = slots.get(slot)?.pin;
    if (!pin) return [];
    const label = state[`label${slot}`];
    return [
      {
        ...pin,
        slot,
        letter: letterOf(slot),
        legend: `${letterOf(slot)}: ${label ? `${label} (${pin.caption})` : pin.caption}`,
      },
    ];
  });
}

/** A caption is cut short in its cell, so what tells it from the other pins comes first. */
function telling(caption, all) {
  const isShared = (part) => all.every((other) => other.caption.split(", ").includes(part));
  const parts = caption.split(", ");
  return [...parts.filter((part) => !isShared(part)), ...parts.filter(isShared)].join(", ");
}

function rowOf({ slot, caption, figures }, _, all) {
  const headings = [...byId("live-figures").querySelectorAll("td")].map(
    ({ dataset }) => dataset.heading,
  );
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
    ...figures.map((text, k) => make("td", { "data-heading": headings[k] }, text)),
  );
}

function show() {
  byId("pin-figures").replaceChildren(...pins().map(rowOf));
  byId("metrics").classList.toggle("comparing", pins().length > 0);
  learn({ pins: (facts.pins ?? 0) + 1 });
}

async function load(slot) {
  const query = [state[`pin${slot}`], facts.line && queryOf(["ref"])].filter(Boolean).join("&");
  if (slots.get(slot)?.query === query) return;
  const entry = { query, pending: true };
  slots.set(slot, entry);
  try {
    const reply = await ask("pin", { query });
    entry.pin = {
      ...reply,
      angle: unpack(reply.angle),
      total: unpack(reply.total),
      array: unpack(reply.array),
    };
  } catch (error) {
    notify(`Pin ${letterOf(slot)} cannot be shown: ${error.message}`);
  }
  entry.pending = false;
  show();
}

function refresh() {
  usedSlots().forEach(load);
  show();
}

export function startPins() {
  watch([...config.pinSlots.map((slot) => `pin${slot}`), "ref", "line"], refresh);
  for (const slot of config.pinSlots) {
    watch([`label${slot}`], () => {
      const box = document.querySelector(`.pin[data-slot="${slot}"] input`);
      if (box && box !== document.activeElement) box.value = state[`label${slot}`] ?? "";
    });
  }
  refresh();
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
