// One job for each painted element: what it should show, and when it can afford to.

import { byId, isShown } from "../lib/dom.js";
import { PAINTERS } from "./painters.js";

// A picture that costs less than this is redrawn on every frame.
const CHEAP_MS = 8;
// However slow, a picture is redrawn this often.
const LONGEST_GAP_MS = 420;
const FRAME_MS = 1000 / 60;

const nextFrame = () => new Promise(requestAnimationFrame);

export class Job {
  constructor(id, resized) {
    this.element = byId(id);
    Object.assign(this, { due: false, busy: false, costMs: 0, recentMs: [], startedMs: 0 });
    if (this.element.classList.contains("plot"))
      new ResizeObserver(() => this.size !== this.drawnSize && resized(this)).observe(this.element);
  }

  get size() {
    return `${this.element.clientWidth} × ${this.element.clientHeight}`;
  }

  get painter() {
    return PAINTERS[this.spec.kind];
  }

  /** `signature` tells whether the picture would be the same as the last. */
  give(spec, signature = JSON.stringify(spec)) {
    this.due ||= signature !== this.signature;
    [this.spec, this.signature] = [spec, signature];
  }

  get wanted() {
    return this.due && (this.painter.always || isShown(this.element));
  }

  get isCheap() {
    return !this.painter.rests || this.costMs < CHEAP_MS;
  }

  isRested(nowMs) {
    const gapMs = Math.min((1 + this.painter.rests) * this.costMs, LONGEST_GAP_MS);
    return this.isCheap || nowMs - this.startedMs >= gapMs;
  }

  async run(context) {
    Object.assign(this, { due: false, restyled: false, busy: true, startedMs: performance.now() });
    this.drawnCoarse = this.painter.meshed && context.coarse;
    if (this.painter.looks) this.drawnSize = this.size;
    try {
      const painted = this.painter.paint(this.element, this.spec, context);
      this.measure(this.startedMs);
      await painted;
    } finally {
      this.busy = false;
    }
    this.element.dispatchEvent(new Event("painted", { bubbles: true }));
  }

  async measure(startedMs) {
    let costMs = performance.now() - startedMs;
    if (this.painter.meshed) {
      // WebGL does its work after the call returns, and shows it as late frames.
      await nextFrame();
      await nextFrame();
      costMs = Math.max(costMs, performance.now() - startedMs - 2 * FRAME_MS);
    }
    // A cheap picture stays so through a slow frame or two, which may be another's doing.
    this.recentMs = [...this.recentMs.slice(-2), costMs];
    const cheapest = Math.min(...this.recentMs);
    this.costMs = cheapest < CHEAP_MS ? cheapest : costMs;
  }
}
