// What each number control shows, and what setting it does to the state.

import { config } from "../state/config.js";
import { hertz, metres, resized, wavelengthM } from "../state/lengths.js";
import { brief, readNumber, tidy } from "../state/numbers.js";
import { betaDeg, scanDeg, wrapDeg } from "../state/steering.js";
import { facts, state, update } from "../state/store.js";

/** By name: the value and slider range that the server chose for an unset parameter. */
export const automatic = {};

const COUNTS = new Intl.NumberFormat("en");

const isLinear = () => state.geometry === "linear";

const fromBroadside = (name) =>
  state.ref === "broadside" && (name === "scan" ? isLinear() : name === "probe" && facts.line);

/** Turns a stored value into a shown one, and back again. */
const turned = (name, value) => (value != null && fromBroadside(name) ? tidy(90 - value) : value);

const turnedRange = (name, ends) => ends.map((end) => turned(name, end)).sort((a, b) => a - b);

function parameterOf(name) {
  const parameter = config.parameters[name];
  if (name !== "n") return parameter;
  if (state.geometry === "planar") return config.planarN;
  const hasZeros = isLinear() && state.weighting === "zeros";
  return hasZeros ? { ...parameter, limits: [1, config.mostWithZeros] } : parameter;
}

function storedValue(name) {
  if (name === "beta") return betaDeg(state);
  if (name === "scan") return scanDeg(state);
  const { follows, unset } = parameterOf(name);
  return state[name] ?? automatic[name]?.value ?? state[follows] ?? unset;
}

export function elementCount() {
  if (state.geometry === "custom") return state.elements.split(";").length;
  if (state.geometry !== "planar") return state.n;
  return state.outline === "ellipse" ? facts.count : state.n * storedValue("ny");
}

function hintOf(name, value) {
  if (name === "scan" && value == null) return "No direction fits this β, since |β| > kd.";
  if (name === "beta" && state.beta == null && Math.abs(value) > 180) {
    return `Same phase as the slider’s ${brief(wrapDeg(value), 2)}°.`;
  }
  if (name === "ny" && state.outline === "ellipse")
    return `The outline keeps ${COUNTS.format(elementCount())} elements.`;
  if (name === "ny") return `${state.n} × ${value} = ${COUNTS.format(elementCount())} elements.`;
  if (parameterOf(name).unit === "λ" && value != null && state.frequency)
    return `= ${metres(value)}`;
  if (name === "freq_ratio" && value != null && state.frequency)
    return `= ${hertz(value * state.frequency)}`;
  if (name === "frequency")
    return value ? `λ = ${metres(1)}. Lengths take mm or m.` : "Optional, such as 2.4 GHz.";
  if (name === "snapshots" && !value) return "0 gives the exact covariance.";
  if (name === "bits" && !value) return "0 leaves the phases exact.";
  if (name === "sll" && state.scale === "db" && value >= state.floor)
    return "To see them, set Lowest level in Display.";
  if (name === "probe" && fromBroadside(name)) return "From broadside.";
  const other = isLinear() && state[name] == null && { beta: "the scan angle", scan: "β" }[name];
  return other ? `Calculated from ${other} and d.` : "";
}

/** A control's present reading. A `derived` value follows from the other controls. */
export function quantity(name) {
  const parameter = parameterOf(name);
  const [value, derived] = [turned(name, storedValue(name)), state[name] == null];
  const limits = turnedRange(name, parameter.limits);
  const [low, high, step] = parameter.slider ?? [...parameter.limits, 1];
  const ends = turnedRange(name, automatic[name]?.slider ?? [low, high]);
  // The probe often stands on a table's angle, and reads as the table does.
  const decimals = name === "probe" ? Number(state.digits) : derived ? 2 : 4;
  // A logarithmic slider's left end stands for 0.
  const onTrack = parameter.logarithmic && value === 0 ? low : value;
  return {
    ...parameter,
    value,
    derived,
    limits,
    step,
    ends: [Math.max(ends[0], limits[0]), Math.min(ends[1], limits[1])],
    onSlider: name === "beta" && derived && Math.abs(value) > 180 ? wrapDeg(value) : onTrack,
    text: value == null ? "" : brief(value, decimals),
    hint: hintOf(name, value),
  };
}

// Another count has other zeros, and coming back to a count brings its own back.
const zerosByCount = new Map();

export function setQuantity(name, shown) {
  const other = isLinear() && { beta: "scan", scan: "beta" }[name];
  if (state.zeros) zerosByCount.set(state.n, state.zeros);
  const restart = name === "n" &&
    shown !== state.n && {
      zeros: (state.weighting === "zeros" && zerosByCount.get(shown)) || null,
    };
  if (restart && !state.zeros) zerosByCount.delete(state.n);
  const sizes = name === "frequency" && resized(shown);
  update({ [name]: turned(name, shown), ...(other && { [other]: null }), ...restart, ...sizes });
}

/** Whether an empty box is a choice: the parameter then follows another, or the server. */
export const mayBeUnset = (name) => name !== "scan" && parameterOf(name).default == null;

export const isInMetres = (name, text) =>
  config.arrayParameters.includes(name) &&
  parameterOf(name).unit === "λ" &&
  readNumber(text, "λ") == null;

/** Why the array cannot keep its size in metres at this frequency, if it cannot. */
function outgrown(frequencyMhz) {
  for (const [name, lengthWl] of Object.entries(resized(frequencyMhz))) {
    const [low, high] = config.parameters[name].limits ?? [];
    if (lengthWl < low || lengthWl > high)
      return `That would make ${name} ${Number(lengthWl.toPrecision(3))} λ, but it must be from ${low} to ${high} λ.`;
  }
  return "";
}

/** The value typed into a box, or null if the control does not accept it. */
export function readTyped(name, text) {
  const { unit, limits, whole, either_sign: eitherSign } = quantity(name);
  const number = readNumber(
    text.replace(new RegExp(`^\\s*${name}\\s*=`, "i"), ""),
    unit,
    wavelengthM() ?? NaN,
  );
  if (number == null) return null;
  if (name === "frequency" && outgrown(number)) return null;
  const value = eitherSign ? Math.abs(number) : number;
  return value < limits[0] || value > limits[1] || (whole && value % 1) ? null : value;
}

export function accepted(name, text) {
  const { unit, limits, whole } = quantity(name);
  if (!state.frequency && readNumber(text, unit) == null && readNumber(text, unit, 1) != null)
    return `${unit === "λ" ? "Metres" : "Hertz"} need a design frequency, under Real array.`;
  const tooLarge =
    name === "frequency" && readNumber(text, unit) > 0 && outgrown(readNumber(text, unit));
  if (tooLarge) return tooLarge;
  const [low, high] = limits.map((limit) => brief(limit));
  const suffix = ["", "°"].includes(unit) ? unit : ` ${unit}`;
  const most = unit === "λ" && state.frequency ? ` (${metres(limits[1])})` : "";
  return `Enter a ${whole ? "whole " : ""}number from ${low} to ${high}${suffix}${most}.`;
}
