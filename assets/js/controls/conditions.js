// Shows each element that has data-when only while one of its conditions holds.

import { config } from "../state/config.js";
import { facts, state, watch } from "../state/store.js";

export function holds(condition) {
  const probing = config.probingViews.includes(state.view) || state.probe != null;
  const [grounded, tuned, nulled] = ["ground", "freq_ratio", "null_at"].map(
    (name) => state[name] != null,
  );
  const derived = { probing, grounded, tuned, nulled };
  const valueOf = (name) => derived[name] ?? facts[name] ?? state[name];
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
  const named = rules.flatMap(({ conditions }) => conditions.flatMap(Object.keys));
  watch([...new Set(named), "probe", "ground", "freq_ratio", "null_at"], apply);
  apply();
}
