// Tells a moving hand from one that rests on a slider, which gets the exact picture back.

import { facts, learn, parameterNames, watch } from "./store.js";

const REST_MS = 250;

export function startMotion() {
  let timer = null;
  const rest = () => learn({ hurried: false });
  watch(parameterNames(), () => {
    clearTimeout(timer);
    timer = setTimeout(rest, REST_MS);
    learn({ hurried: facts.moving });
  });
  watch(["moving"], () => facts.moving || rest());
}
