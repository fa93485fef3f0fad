// Shows each element that has data-when only while one of its conditions holds.

import { config } from "../state/config.js";
import { facts, state, watch } from "../state/store.js";

const IS_SET = " is set";
const named = (key) => key.replace(IS_SET, "");

export function holds(condition) {
  const probing = config.probingViews.includes(state.view) || state.probe != null;
  const valueOf = (name) => {
    if (name === "probing") return probing;
    return name.endsWith(IS_SET) ? state[named(name)] != null : (facts[name] ?? state[name]);
  };
  return Object.entries(condition).every(([name, values]) => values.includes(valueOf(name)));
}

export function startConditions() {
  const rules = [...document.querySelectorAll("[data-when]")].map((element) => ({
    element,
    conditions: JSON.parse(element.dataset.when),
  }));
  const apply = () => {
    for (const { element, conditions } of rules) {
      const hidden = !conditions.some(holds);
      if (element.hidden !== hidden) element.hidden = hidden;
    }
  };
  const keys = rules.flatMap(({ conditions }) => conditions.flatMap(Object.keys));
  watch([...new Set(keys.map(named)), "probe"], apply);
  apply();
}
