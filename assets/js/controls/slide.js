// Tells a finger that moves a slider from one that only scrolls the page.

const SLOP_PX = 8;

/**
 * Calls `slid(position)`. The browser moves the thumb the moment a finger lands, so that move is
 * held back until the finger goes sideways or lifts. If it goes up or down, `undone()` is called.
 */
export function onSlide(slider, slid, undone) {
  let touch = null;
  const listen = (type, listener) => slider.addEventListener(type, listener, { passive: true });
  const accept = () => {
    const { at } = touch;
    touch = null;
    if (at != null) slid(at);
  };
  listen("touchstart", ({ changedTouches: [{ screenX, screenY }] }) => {
    touch = { screenX, screenY };
  });
  listen("input", () => {
    if (!touch) return slid(slider.valueAsNumber);
    touch.at = slider.valueAsNumber;
    if (touch.scrolling) undone();
  });
  listen("touchmove", ({ changedTouches: [{ screenX, screenY }] }) => {
    if (!touch || touch.scrolling) return;
    const [across, down] = [screenX - touch.screenX, screenY - touch.screenY].map(Math.abs);
    if (Math.max(across, down) < SLOP_PX) return;
    touch.scrolling = down > across;
    if (touch.scrolling) undone();
    else accept();
  });
  listen("touchend", () => (touch && !touch.scrolling ? accept() : (touch = null)));
  listen("touchcancel", () => {
    touch = null;
    undone();
  });
}
