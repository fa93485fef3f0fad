// Runs inside the page while the real mouse holds a control: moves it on every animation frame,
// and counts the frames on which each picture changed. It watches the drawing, and replaces none.

const changed = new Set();
const noteChange = (node) => {
  const element = node instanceof Element ? node : node.parentElement;
  changed.add(element?.closest(".plot, .table, #metrics")?.id);
};

for (const [context, method] of [
  [WebGLRenderingContext, "bufferData"],
  [CanvasRenderingContext2D, "putImageData"],
]) {
  const own = context.prototype[method];
  context.prototype[method] = function (...given) {
    noteChange(this.canvas);
    return own.apply(this, given);
  };
}

// The waves are redrawn on every frame anyway, so there only a new field counts.
document.addEventListener("sketched", ({ target }) => target.id === "waves" && noteChange(target));

const nextFrame = () => new Promise(requestAnimationFrame);

window.benchmarkIdleRate = async () => {
  const start = await nextFrame();
  let [frames, now] = [0, start];
  for (; now - start < 1000; frames++) now = await nextFrame();
  return (1000 * frames) / (now - start);
};

function moverOf({ slider, from, to }) {
  const between = (low, high, part) => low + (high - low) * part;
  const input = document.getElementById(`${slider}-slider`);
  if (input) {
    const move = (part) => {
      input.value = between(from, to, part);
      input.dispatchEvent(new Event("input", { bubbles: true }));
    };
    return [move, () => input.dispatchEvent(new PointerEvent("pointerup", { bubbles: true }))];
  }
  const send = (type, part) => {
    const [clientX, clientY] = [0, 1].map((k) => between(from[k], to[k], part));
    document.body.dispatchEvent(
      new PointerEvent(type, { clientX, clientY, pointerId: 1, bubbles: true }),
    );
  };
  return [(part) => send("pointermove", part), () => send("pointerup", 0)];
}

window.benchmarkDrag = async ({ oneWayMs, durationMs, ...control }) => {
  const [[move, letGo], counts] = [moverOf(control), {}];
  const observer = new MutationObserver((records) =>
    records.forEach(({ target }) => noteChange(target)),
  );
  // Only a plot's own curves count, and not the handle, the probe or the elements over it.
  const watch = () => {
    for (const curves of document.querySelectorAll("svg.sketch, .graph, .currents, .preview"))
      observer.observe(curves, { subtree: true, attributeFilter: ["d"] });
    for (const words of document.querySelectorAll("#live-figures, .table"))
      observer.observe(words, { subtree: true, childList: true, characterData: true });
  };
  // It moves in whole degrees, so it has followed if its line points at the hand within one.
  const sourceHasFollowed = (part) => {
    const grip = document.querySelector('#polar [data-grips="source"] > :focus');
    if (!grip) return false;
    const { left, top, width, height } = plot;
    const [x, y] = [0, 1].map((k) => control.from[k] + part * (control.to[k] - control.from[k]));
    const handDeg = (Math.atan2(x - left - width / 2, top + height / 2 - y) * 180) / Math.PI;
    return Math.abs(handDeg - grip.ariaValueNow) < 1;
  };
  const plot = document.getElementById("polar").getBoundingClientRect();
  const moveFor = async (spanMs, counted) => {
    for (const start = performance.now(); performance.now() - start < spanMs;) {
      const place = (performance.now() / oneWayMs) % 2;
      move(Math.min(place, 2 - place));
      await nextFrame();
      if (sourceHasFollowed(Math.min(place, 2 - place))) changed.add("source");
      if (counted) for (const id of [...changed, "frames"]) counts[id] = (counts[id] ?? 0) + 1;
      changed.clear();
    }
  };
  await moveFor(500, false);
  watch();
  const start = performance.now();
  await moveFor(durationMs, true);
  const seconds = (performance.now() - start) / 1000;
  observer.disconnect();
  // Letting go in mid-move is the worst case: nothing exact has been asked for yet.
  move(0.37);
  const released = performance.now();
  letGo();
  while (document.body.dataset.settled !== "true" && performance.now() - released < 10_000)
    await nextFrame();
  await nextFrame();
  const rates = Object.entries(counts).map(([id, count]) => [id, count / seconds]);
  return { ...Object.fromEntries(rates), releaseMs: performance.now() - released };
};
