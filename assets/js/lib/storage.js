// @ts-check
// What this browser remembers. Where storage is blocked, it lasts as long as the page.

/** @type {Map<string, unknown>} */
const unsaved = new Map();

/**
 * @param {string} key
 * @param {"localStorage" | "sessionStorage"} area
 * @returns {any}
 */
export function recall(key, area = "localStorage") {
  if (unsaved.has(key)) return unsaved.get(key);
  try {
    return JSON.parse(globalThis[area].getItem(`beamroom.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 * @param {"localStorage" | "sessionStorage"} area
 * @returns {boolean} whether it will outlast the page
 */
export function remember(key, value, area = "localStorage") {
  try {
    globalThis[area].setItem(`beamroom.${key}`, JSON.stringify(value));
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
  }
  return !unsaved.has(key);
}
