// @ts-check
// A lesson's words: text, and formulas that the server has reduced to bare MathML.

/** @typedef {string | [string, Record<string, string>, any[]]} Part */

const MATHML = "http://www.w3.org/1998/Math/MathML";

/**
 * @param {Part} part
 * @returns {Node | string}
 */
function nodeOf(part) {
  if (typeof part === "string") return part;
  const [tag, attributes, parts] = part;
  const element = document.createElementNS(MATHML, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...parts.map(nodeOf));
  return element;
}

export const nodesOf = (/** @type {Part[]} */ parts = []) => parts.map(nodeOf);

/**
 * @param {Element | null} element
 * @param {Part[]} [parts]
 */
export const setParts = (element, parts) => element?.replaceChildren(...nodesOf(parts));
