// Runs inside the page while the real mouse holds a slider: moves it on every animation frame,
// and counts the frames on which each picture changed.
window.benchmarkDrag = async ({ name, low, high, oneWayMs, durationMs }) => {
  const slider = document.getElementById(`${name}-slider`);
  const changed = new Set();
  const counts = {
    polar: 0,
    "array-factor": 0,
    "pattern-3d": 0,
    nulls: 0,
    "metric-hpbw": 0,
    frames: 0,
  };
  const observer = new MutationObserver((records) => {
    for (const { target } of records)
      if (target.hasAttribute("d")) changed.add(target.closest(".plot").id);
  });
  for (const path of document.querySelectorAll(".preview"))
    observer.observe(path, { attributeFilter: ["d"] });
  const painted = ({ target }) => changed.add(target.id);
  document.addEventListener("painted", painted);
  const start = performance.now();
  while (performance.now() - start < durationMs) {
    const place = ((performance.now() - start) / oneWayMs) % 2;
    slider.value = low + (high - low) * Math.min(place, 2 - place);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    for (const id of [...changed, "frames"]) if (id in counts) counts[id] += 1;
    changed.clear();
  }
  const seconds = (performance.now() - start) / 1000;
  observer.disconnect();
  document.removeEventListener("painted", painted);
  // Letting go in mid-move is the worst case: nothing exact has been asked for yet.
  slider.value = low + 0.37 * (high - low);
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  const released = performance.now();
  slider.dispatchEvent(new PointerEvent("pointerup", { bubbles: true }));
  while (document.body.dataset.settled !== "true" && performance.now() - released < 10_000) {
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  const rates = Object.fromEntries(
    Object.entries(counts).map(([id, count]) => [id, count / seconds]),
  );
  return { ...rates, releaseMs: performance.now() - released };
};

// The time from each step of N until the polar plot shows it.
window.benchmarkSteps = async (counts) => {
  const slider = document.getElementById("n-slider");
  const times = [];
  for (const count of counts) {
    const drawn = new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      // A step that is slow enough gets the exact curve, and no preview.
      document.getElementById("polar").addEventListener("painted", resolve, { once: true });
      observer.observe(document.querySelector("#polar .preview"), { attributeFilter: ["d"] });
    });
    const start = performance.now();
    slider.value = count;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await drawn;
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 60));
  }
  return times;
};

// With no ψ table there is no preview, and every curve comes from the server.
window.benchmarkWithoutPreview = () => {
  const fetchAnything = fetch;
  window.fetch = (url, options) =>
    options?.body?.includes("psi-table") ? new Promise(() => {}) : fetchAnything(url, options);
};
