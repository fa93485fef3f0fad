// β and the scan angle: the state holds one, and the controls show the other at once.

import { RADIAN, modulo, tidy } from "./numbers.js";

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
