// @ts-check
// Steering on the u–v map.

import { brief } from "../state/numbers.js";
import { aimInUv, scanDeg, steeringToUv } from "../state/steering.js";
import { applies, state } from "../state/store.js";
import { BeamHandle, steerers } from "./beam-handle.js";
import { plotIn } from "./plotly.js";
import { cartesian } from "./projections.js";

/** @import { Point } from "./beam-handle.js" */

// Near the zenith, about a degree.
const KEY_STEP = 0.02;

class UvBeam {
  /** @type {ReturnType<typeof cartesian> | null} */
  axes = null;

  /** @param {HTMLElement} container */
  constructor(container) {
    this.handle = new BeamHandle(container, "Beam direction on the u–v map", true);
  }

  draw() {
    if (!this.axes || !applies("scan_phi")) return this.handle.show(null);
    const [[u, v], thetaDeg] = [aimInUv(state), scanDeg(/** @type {any} */ (state))];
    this.handle.show({
      at: /** @type {Point} */ (this.axes.toPixels(u, v)),
      ...{ turnDeg: 0, reach: "", away: false, values: [0, thetaDeg, 180] },
      text: `θ ${brief(thetaDeg, 2)}°, φ ${brief(state.scan_phi, 2)}°`,
    });
  }

  /** @param {Point} from */
  drag(from) {
    const read = (/** @type {Point} */ [x, y]) => this.axes?.toData(x, y) ?? [0, 0];
    const gap = aimInUv(state).map((part, k) => part - read(from)[k]);
    return (/** @type {Point} */ to) => {
      const [u, v] = read(to);
      return steeringToUv(state, u + gap[0], v + gap[1], 0);
    };
  }

  /**
   * @param {number} steps
   * @param {boolean} upright
   */
  step(steps, upright) {
    const aim = aimInUv(state);
    aim[Number(upright)] += steps * KEY_STEP;
    return steeringToUv(state, aim[0], aim[1], 2);
  }

  /** @param {boolean} last */
  end(last) {
    return { scan: last ? 90 : 0 };
  }
}

/**
 * @param {HTMLElement} container that holds a map, already drawn
 * @param {boolean} steers
 */
export function showUvBeam(container, steers) {
  if (!steerers.has(container)) steerers.set(container, new UvBeam(container));
  const beam = /** @type {UvBeam} */ (steerers.get(container));
  beam.axes = steers ? cartesian(plotIn(container).graph) : null;
  beam.handle.measure();
  beam.draw();
}
