// Runs before the page's own scripts, ours or the release's, and notes what the browser paints.

(() => {
  const seen = (window.visit = {});
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter(
      (element) =>
        element.checkVisibility({ visibilityProperty: true }) && element.getClientRects().length,
    );
  // The pattern is by far the longest path of a plot, whoever has drawn it.
  const curveOf = (plot) =>
    shown(`${plot} path`)
      .map((path) => path.getAttribute("d") ?? "")
      .reduce((longest, d) => (d.length > Math.max(longest.length, 500) ? d : longest), "");
  const reach = (plot) => {
    const path = shown(`${plot} path`).find((each) => each.getAttribute("d") === curveOf(plot));
    return path?.getTotalLength();
  };
  const PLOTS = ["#polar", "#array-factor"];
  let before = null;

  // As a hand would, from the first moment at which there is a curve to move.
  function slide() {
    const slider = document.getElementById("d-slider");
    const send = (type) => slider.dispatchEvent(new PointerEvent(type, { bubbles: true }));
    before = PLOTS.map(reach);
    send("pointerdown");
    slider.value = 1.2;
    send("input");
    send("pointerup");
  }

  // A new spacing adds lobes. The same curve from another painter keeps its length.
  const hasMoved = (plot, k) => Math.abs(reach(plot) / before[k] - 1) > 0.2;

  function look() {
    const now = performance.now();
    const figures = shown("#metrics").some(({ innerText }) => /\d dBi/.test(innerText));
    if (figures && curveOf("#polar")) seen.pictureMs ??= now;
    if (before && PLOTS.every(hasMoved)) seen.movedMs ??= now;
    if (seen.movedMs && document.body.dataset.settled === "true") seen.settledMs ??= now;
    if (!before && seen.pictureMs && PLOTS.every(curveOf)) slide();
  }

  // A message sent during a frame comes after its paint.
  const { port1, port2 } = new MessageChannel();
  const onFrame = () => {
    port2.postMessage(null);
    if (!seen.settledMs) requestAnimationFrame(onFrame);
  };
  port1.onmessage = look;
  requestAnimationFrame(onFrame);
})();
