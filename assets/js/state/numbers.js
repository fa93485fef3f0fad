// Numbers as people type them and as the page shows them.

import { config } from "./config.js";

/** The twin of read_number in antenna_core/state/values.py, built on the same patterns. */
export function readNumber(text, unit = "", wavelengthM = NaN) {
  const { minus, pattern, multiple, symbols, units, others, powers } = config.number;
  const plain = text
    .trim()
    .toLowerCase()
    .replace(new RegExp(minus, "g"), "-")
    .replace(/(?<![0-9\s])\s+|\s+(?![0-9\s])/g, "");
  for (const [spelling, size] of Object.entries(others[unit] ?? {})) {
    const [, bare] = new RegExp(`^(.*(?:[0-9.]|π|pi))(?:${spelling})$`).exec(plain) ?? [];
    if (bare == null || text.length > 200) continue;
    if (unit === "°" && new RegExp(symbols[unit][0]).test(bare)) return readNumber(bare, unit);
    const scaled = (readNumber(bare) ?? NaN) * size * wavelengthM ** (powers[unit] ?? 0);
    return Number.isFinite(scaled) ? Number(scaled.toPrecision(12)) + 0 : null;
  }
  const [symbol, worth] = symbols[unit] ?? [];
  const parts = symbol && new RegExp(`^${multiple.replace("SYMBOL", symbol)}$`).exec(plain);
  const digits = parts ? parts[1] + (parts[2] || "1") + (parts[3] ?? "") : plain;
  const match = new RegExp(`^${pattern}(?:${units[unit]})?$`).exec(digits);
  if (!match || text.length > 200) return null;
  const [top, bottom] = match.slice(1, 3).map((part) => Number((part ?? "1").replace(",", ".")));
  const value = (top * (parts ? worth : 1)) / bottom;
  return Number.isFinite(value) ? value + 0 : null;
}

const withMinus = (text) => text.replace(/^-/, "−");

/** Drops the dust of binary fractions: 0.30000000000000004 becomes 0.3. */
export const tidy = (value) => Number(value.toFixed(10)) + 0;

export const rounded = (value, digits) => Number(value.toFixed(digits)) + 0;

export const brief = (value, digits = 4) => withMinus(String(rounded(value, digits)));

export const fixed = (value, digits) => withMinus(rounded(value, digits).toFixed(digits));

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export const modulo = (value, period) => ((value % period) + period) % period;

export const RADIAN = Math.PI / 180;

const TYPES = { f4: Float32Array, f8: Float64Array, i1: Int8Array, i2: Int16Array };

/**
 * The typed array that the server packed. A sketch's is one already.
 * @returns {any}
 */
export function unpack(packed) {
  if (ArrayBuffer.isView(packed)) return packed;
  const { dtype, bdata } = packed;
  const text = atob(bdata);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new TYPES[dtype](bytes.buffer);
}
