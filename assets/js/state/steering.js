// Where the beam is steered. Of β and the scan angle the state holds one, and the other follows.

import { RADIAN, modulo, rounded, tidy } from "./numbers.js";

export const betaDeg = ({ beta, scan, d }) =>
  scan == null ? (beta ?? 0) : tidy(-360 * d * Math.cos(scan * RADIAN));

/** Null where |β| > kd. */
export function scanDeg({ beta, scan, d, geometry }) {
  if (scan != null || geometry !== "linear") return scan ?? 0;
  const cosine = -beta / (360 * d);
  // At end-fire, acos would turn the last bit of rounding into a millionth of a degree.
  if (Math.abs(Math.abs(cosine) - 1) < 1e-12) return cosine > 0 ? 0 : 180;
  return Math.abs(cosine) < 1 ? tidy(Math.acos(cosine) / RADIAN) : null;
}

/** The same angle within (−180°, 180°]. A half turn is +180° whichever way it was rounded. */
export function wrapDeg(angleDeg) {
  const reduced = 180 - modulo(180 - angleDeg, 360);
  return Math.abs(reduced) > 180 - 1e-9 ? 180 : tidy(reduced);
}

/** The azimuth of a grid's or ring's elevation cut, which follows the beam unless it is set. */
const planeDeg = (state) => state.cut_phi ?? state.scan_phi;

/** Whether the cut is held so that the beam lies at its negative angles. */
const isBeyondZenith = (state) => wrapDeg(planeDeg(state) - state.scan_phi) === 180;

/** Where the phases aim, as an angle of the cut. If that is not `inCut`, the nearest that is. */
export function aimInCut(state) {
  if (state.geometry === "linear") {
    const beta = wrapDeg(betaDeg(state));
    const angleDeg = scanDeg(state) ?? scanDeg({ ...state, beta });
    return { angleDeg: angleDeg ?? (beta > 0 ? 180 : 0), inCut: angleDeg != null };
  }
  const theta = scanDeg(state) * RADIAN;
  if (state.cut === "azimuth") return { angleDeg: state.scan_phi, inCut: state.scan === 90 };
  const aside = (state.scan_phi - planeDeg(state)) * RADIAN;
  return {
    angleDeg: tidy(Math.atan2(Math.sin(theta) * Math.cos(aside), Math.cos(theta)) / RADIAN),
    inCut: Math.abs(Math.sin(theta) * Math.sin(aside)) < 1e-6,
  };
}

/** The changes that aim the beam at an angle of the cut, and leave the cut where it is. */
export function steeringToward(state, angleDeg) {
  const signedDeg = wrapDeg(angleDeg);
  const scan = Math.abs(signedDeg);
  if (state.geometry === "linear") return { scan, beta: null };
  if (state.cut === "azimuth") return { scan: 90, scan_phi: tidy(modulo(angleDeg, 360)) };
  const plane = planeDeg(state);
  // A cut that followed the beam past the zenith would swing round under the hand.
  if (signedDeg < 0) return { scan, scan_phi: tidy(modulo(plane + 180, 360)), cut_phi: plane };
  return { scan, scan_phi: plane, cut_phi: isBeyondZenith(state) ? null : state.cut_phi };
}

/** A grid's or ring's aim as direction cosines. */
export function aimInUv(state) {
  const [radius, phi] = [Math.sin(scanDeg(state) * RADIAN), state.scan_phi * RADIAN];
  return [radius * Math.cos(phi), radius * Math.sin(phi)];
}

/** The changes that aim at direction cosines, or at the horizon beyond them, to some decimals. */
export function steeringToUv(state, u, v, digits) {
  const scan = rounded(Math.asin(Math.min(Math.hypot(u, v), 1)) / RADIAN, digits);
  const phiDeg = tidy(modulo(rounded(Math.atan2(v, u) / RADIAN, digits), 360));
  return {
    scan,
    scan_phi: scan ? phiDeg : state.scan_phi,
    cut_phi: isBeyondZenith(state) ? null : state.cut_phi,
  };
}
