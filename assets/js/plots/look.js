// How plots look: the theme's colours, the size of type and lines, and the scale of levels.

import { make } from "../lib/dom.js";
import { clamp } from "../state/numbers.js";
import { state } from "../state/store.js";

/** A change in any of these redraws the plots, with no request. */
export const LOOK_NAMES = ["dark", "detail", "projector", "scale", "floor"];

const palettes = {};

function palette(theme) {
  if (!palettes[theme]) {
    const swatch = document.body.appendChild(make("div", { "data-theme": theme, hidden: "" }));
    palettes[theme] = { style: getComputedStyle(swatch), known: {} };
  }
  return palettes[theme];
}

/** The value of a colour variable, such as "--main". */
export function colour(name, theme = document.documentElement.dataset.theme) {
  const { style, known } = palette(theme);
  return (known[name] ??= style.getPropertyValue(name).trim());
}

/** A copy of a figure, in the colours of a theme and with its lines and markers `weight` times as heavy. */
export function styled(value, theme, weight, path = "") {
  if (typeof value === "string")
    return /color$/.test(path) && value.startsWith("--") ? colour(value, theme) : value;
  if (typeof value === "number")
    return /(line\.width|marker\.size)$/.test(path) ? value * weight : value;
  if (value == null || typeof value !== "object" || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => styled(item, theme, weight, path));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      styled(item, theme, weight, `${path}.${key}`),
    ]),
  );
}

/** From 0 to 1: how far a plot takes up the projector's look. A small one has no room for it all. */
const emphasis = ({ clientWidth, clientHeight }) =>
  state.projector === "1" ? clamp((Math.min(clientWidth, 2 * clientHeight) - 200) / 260, 0, 1) : 0;

export const weight = (container) => 1 + 0.7 * emphasis(container);
export const fontPx = (container) => Math.round(12 + 5 * emphasis(container));

/** How a pin is drawn, or the pattern "before" a lesson's reveal. */
export const ghostLine = (slot) => ({
  color: slot === "before" ? "--muted" : `--pin${slot}`,
  dash: ["dot", "dash", "dashdot"][slot - 1] ?? "dash",
});

// Viridis, which reads in grey and for every kind of colour vision.
export const LEVEL_COLOURS = ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"].map(
  (shade, k) => [k / 4, shade],
);

// Without its yellow end, which would be lost against white paper.
export const SURFACE_COLOURS = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151"].map(
  (shade, k) => [k / 4, shade],
);

/** @returns {number[]} red, green and blue, from 0 to 1 */
export const channels = (hex) => [1, 3, 5].map((k) => parseInt(hex.slice(k, k + 2), 16) / 255);

/** 256 pixels that run through the colours. */
export function shades(colours) {
  const stops = colours.map(channels);
  const bytes = Uint8ClampedArray.from({ length: 1024 }, (_, k) => {
    const [at, part] = [((k >> 2) / 256) * (stops.length - 1), k % 4];
    const [from, to] = stops.slice(Math.floor(at));
    return part === 3 ? 255 : 255 * (from[part] + (at % 1) * (to[part] - from[part]));
  });
  return new Uint32Array(bytes.buffer);
}

export const LEVEL_SHADES = shades(LEVEL_COLOURS.map(([, shade]) => shade));

/** Levels in dB as pixels, on a scale. NaN is left clear. */
export function levelPixels(db, { of, low, high }) {
  const pixels = new Uint32Array(db.length);
  for (let k = 0; k < db.length; k++) {
    const share = (of(db[k]) - low) / (high - low);
    if (share >= 0) pixels[k] = LEVEL_SHADES[Math.min(256 * share, 255) | 0];
  }
  return pixels;
}

const TITLES = {
  db: {
    own: "Level (dB)",
    peak: "dB against the peak",
    full: "dB against full drive",
    dbi: "Directivity (dBi)",
  },
  field: {
    own: "Field",
    peak: "Field ÷ peak",
    full: "Field ÷ full drive",
    dbi: "Field ÷ isotropic",
  },
  power: { own: "Power", peak: "Power ÷ peak", full: "Power ÷ full drive", dbi: "Directivity" },
};

/**
 * The chosen scale of a description, whose peak stands at `peakDb` on its `level`. `of` turns dB
 * against that peak into the plotted value. The axis runs from `low` to `high`.
 * @param {{level?: string, peakDb?: number, topDb?: number}} spec
 */
export function levelScale({ level, peakDb = 0, topDb = 0 } = {}) {
  // A plot that stays against its own peak says so while the others do not.
  const title = TITLES[state.scale][level ?? (state.level === "peak" ? "own" : "peak")];
  if (state.scale === "db") {
    const low = (level ? topDb : 0) - state.floor;
    const step = [1, 2, 5, 10, 20, 25, 50, 100].find((size) => state.floor / size <= 5);
    const of = (db) => Math.max(db + peakDb, low);
    const suffix = level === "dbi" ? " dBi" : " dB";
    return { of, low, high: topDb, floorDb: low - peakDb, step, title, suffix, format: ".2f" };
  }
  const perDecade = state.scale === "field" ? 20 : 10;
  const high = 10 ** (topDb / perDecade);
  const decade = 10 ** Math.floor(Math.log10(high / 4));
  const step = decade * [1, 2.5, 5, 10].find((size) => 4.01 * size * decade >= high);
  const of = (db) => 10 ** ((db + peakDb) / perDecade);
  return { of, low: 0, high, floorDb: null, step, title, suffix: "", format: ".4f" };
}
