// Thins a polyline to the corners that show. Each one costs the browser time on every frame.

const TOLERANCE_PX = 0.15;

/** The indices to keep, by Douglas and Peucker's method. */
export function corners(x, y) {
  const kept = [];
  const ends = [x.length - 1];
  for (let from = 0; ends.length;) {
    const to = ends[ends.length - 1];
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const scale = 1 / (dx * dx + dy * dy || 1);
    let farthest = -1;
    let most = TOLERANCE_PX ** 2;
    for (let k = from + 1; k < to; k++) {
      const along = Math.min(
        Math.max(((x[k] - x[from]) * dx + (y[k] - y[from]) * dy) * scale, 0),
        1,
      );
      const gap = (x[k] - x[from] - along * dx) ** 2 + (y[k] - y[from] - along * dy) ** 2;
      if (gap > most) {
        farthest = k;
        most = gap;
      }
    }
    if (farthest >= 0) {
      ends.push(farthest);
    } else {
      kept.push(from);
      from = ends.pop();
    }
  }
  return [...kept, x.length - 1];
}
