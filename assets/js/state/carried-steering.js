// @ts-check
// The steering and the sources that an array takes over from one of another geometry.

import { RADIAN, tidy } from "./numbers.js";
import { sourcesOf, sourcesText } from "./sources.js";
import { scanDeg, wrapDeg } from "./steering.js";

/** @typedef {Record<string, any>} Design an array's parameters */

/**
 * A line's scan angle is from its axis, and a plane's is from its normal. Here both are from
 * broadside, and positive toward the line's far end or toward +x. Null if there is no such angle.
 * @param {Design} design
 */
function fromBroadsideDeg({ geometry, beta, scan, d, scan_phi: phiDeg }) {
  const angleDeg = geometry === "custom" ? null : scanDeg({ geometry, beta, scan, d });
  if (angleDeg == null) return null;
  if (geometry === "linear") return tidy(90 - angleDeg);
  const side = Math.cos(phiDeg * RADIAN) < -1e-9 ? -1 : 1;
  return tidy(side * Math.min(angleDeg, 180 - angleDeg));
}

/**
 * The changes that point `to` where `from` points. One that does so already keeps its own
 * azimuth, or its held β.
 * @param {Design} from
 * @param {Design} to
 * @returns {Design}
 */
export function carriedSteering(from, to) {
  const angleDeg = fromBroadsideDeg(from);
  if (angleDeg == null || to.geometry === "custom") return {};
  if (![from.geometry, to.geometry].includes("linear"))
    return { scan: from.scan, scan_phi: from.scan_phi };
  if (angleDeg === fromBroadsideDeg(to)) return {};
  if (to.geometry === "linear") return { beta: null, scan: tidy(90 - angleDeg) };
  return { scan: Math.abs(angleDeg) || null, scan_phi: angleDeg < 0 ? 180 : 0 };
}

/**
 * The sources keep their angles from broadside, as the beam does.
 * @param {Design} from
 * @param {Design} to
 * @returns {Design}
 */
export function carriedSources(from, to) {
  if ([from.geometry, to.geometry].includes("custom")) return {};
  const turns = (from.geometry === "linear") !== (to.geometry === "linear");
  const sources = sourcesOf(from.sources).map(({ angleDeg, snrDb }) => ({
    angleDeg: turns ? wrapDeg(90 - angleDeg) : angleDeg,
    snrDb,
  }));
  const cut = turns
    ? { cut: "elevation", cut_phi: to.geometry === "linear" ? null : 0 }
    : { cut: from.cut, cut_phi: from.cut_phi };
  const { adapt, snapshots, loading } = from;
  return {
    adapt,
    snapshots,
    loading,
    sources: sourcesText(sources),
    ...(sources.length ? cut : {}),
  };
}
