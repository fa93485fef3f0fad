// The pattern over the sphere as a grid: `rows` × `columns` unit vectors, each with a level.

import { RADIAN, unpack } from "../state/numbers.js";
import { elementField } from "../state/sums.js";

const FINE = { fewestRings: 80, mostRings: 300, fewestAround: 32, points: 3000 };
const COARSE = { fewestRings: 44, mostRings: 70, fewestAround: 20, points: 900 };

const cosinesAndSines = (anglesDeg) =>
  [Math.cos, Math.sin].map((wave) => anglesDeg.map((angleDeg) => wave(angleDeg * RADIAN)));

function grid(rows, columns, fill) {
  const [x, y, z, db] = Array.from({ length: 4 }, () => new Float32Array(rows * columns));
  for (let k = 0; k < rows * columns; k++) {
    const point = fill(Math.floor(k / columns), k % columns);
    x[k] = point[0];
    y[k] = point[1];
    z[k] = point[2];
    db[k] = point[3];
  }
  return { rows, columns, x, y, z, db };
}

/** The samples to keep as rings: in each band of angles its top and its bottom, or else its middle. */
function ringsOf(angle, db, { fewestRings, mostRings }) {
  const last = angle.length - 1;
  const turns = (k) =>
    k > 0 && k < last && (db[k] - db[k - 1]) * (db[k + 1] - db[k]) <= 0 && db[k] !== db[k - 1];
  const turning = [...angle.keys()].filter(turns).length;
  const bands = Math.min(
    Math.max(2 * turning, fewestRings),
    turning > mostRings ? mostRings / 2 : mostRings,
  );
  const kept = new Set([0]);
  for (let band = 1, from = 0; band <= bands; band++) {
    let [top, bottom, to] = [null, null, from];
    for (; to < last && angle[to] < (180 * band) / bands; to++) {
      if (!turns(to)) continue;
      if (top == null || db[to] > db[top]) top = to;
      if (bottom == null || db[to] < db[bottom]) bottom = to;
    }
    if (top != null) kept.add(Math.min(top, bottom)).add(Math.max(top, bottom));
    else if (to > from) kept.add((from + to) >> 1);
    from = to;
  }
  return [...kept.add(last)];
}

/** Two unit vectors square to the axis and to each other, the first of them level. */
function across([x, y, z]) {
  const level = Math.hypot(x, y);
  const [a, b] = level ? [-y / level, x / level] : [1, 0];
  return [
    [a, b, 0],
    [-z * b, z * a, x * b - y * a],
  ];
}

function withElement(sphere, { law, facing: axis }) {
  const [{ x, y, z, db }, table] = [sphere, typeof law === "number" ? law : unpack(law)];
  for (let k = 0; table.length !== 2 && k < db.length; k++) {
    const cosine = x[k] * axis[0] + y[k] * axis[1] + z[k] * axis[2];
    db[k] += 20 * Math.log10(elementField(table, cosine));
  }
  const peak = db.reduce((a, b) => Math.max(a, b));
  db.forEach((level, k) => (db[k] = level - peak));
  return sphere;
}

/** A line's array factor is the same all round its axis. */
export function revolved({ axis, ...element }, { angle, array }, coarse) {
  const detail = coarse ? COARSE : FINE;
  const rings = ringsOf(angle, array, detail);
  const around =
    4 *
    Math.min(Math.max(Math.round(detail.points / rings.length / 4), detail.fewestAround / 4), 12);
  const [first, second] = across(axis);
  const spokes = Array.from({ length: around + 1 }, (_, column) => {
    const turn = (2 * Math.PI * column) / around;
    return first.map((part, k) => Math.cos(turn) * part + Math.sin(turn) * second[k]);
  });
  const [along, out] = cosinesAndSines(rings.map((ring) => angle[ring]));
  const sphere = grid(rings.length, around + 1, (row, column) => {
    const part = (k) => along[row] * axis[k] + out[row] * spokes[column][k];
    return [part(0), part(1), part(2), array[rings[row]]];
  });
  return withElement(sphere, element);
}

function byAngles(theta, phi, levelAt) {
  const [[up, out], [east, north]] = [theta, phi].map(cosinesAndSines);
  const sphere = grid(theta.length, phi.length, (row, column) => {
    const point = [out[row] * east[column], out[row] * north[column], up[row], 0];
    point[3] = levelAt(point, row * phi.length + column);
    return point;
  });
  return { ...sphere, theta, phi };
}

/** The θ–φ grid that the server sampled. */
export function sampled({ theta, phi, centiDb }) {
  const levels = unpack(centiDb);
  return byAngles(unpack(theta), unpack(phi), (_, k) => levels[k] / 100);
}

/** A line's pattern on a θ–φ grid, for the heat map. */
export function unrolled({ axis, ...element }, { angle, array }, coarse) {
  const steps = (stop, size) => Float32Array.from({ length: stop / size + 1 }, (_, k) => k * size);
  // The highest level near each angle, so that a lobe narrower than a cell still shows.
  const size = coarse ? 2 : 1;
  const highest = new Float32Array(180 / size + 1).fill(-Infinity);
  angle.forEach((at, k) => {
    const cell = Math.round(at / size);
    highest[cell] = Math.max(highest[cell], array[k]);
  });
  const levelAt = (toward) => {
    const cosine = toward[0] * axis[0] + toward[1] * axis[1] + toward[2] * axis[2];
    return highest[Math.round(Math.acos(Math.min(Math.max(cosine, -1), 1)) / RADIAN / size)];
  };
  return withElement(byAngles(steps(180, size), steps(360, 2 * size), levelAt), element);
}
