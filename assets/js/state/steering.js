// β and the scan angle: the state holds one, and the controls show the other at once.

import { RADIAN, clamp, modulo, tidy } from "./numbers.js";

export const betaDeg = ({ beta, scan, d }) =>
  scan == null ? (beta ?? 0) : tidy(-360 * d * Math.cos(scan * RADIAN));

/** Null where |β| > kd. */
export function scanDeg({ beta, scan, d, geometry }) {
  if (scan != null || geometry !== "linear") return scan ?? 0;
  const cosine = -beta / (360 * d);
  return Math.abs(cosine) > 1 + 1e-12 ? null : tidy(Math.acos(clamp(cosine, -1, 1)) / RADIAN);
}

export const wrapDeg = (angle) => (Math.abs(angle) <= 180 ? angle : modulo(angle + 180, 360) - 180);
