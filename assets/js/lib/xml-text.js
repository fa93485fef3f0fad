// @ts-check
// Makes any text fit for an SVG file, by way of Plotly's markup.

// XML 1.0 has no way to write the rest: control characters, lone surrogates, U+FFFE and U+FFFF.
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const WORD_JOINER = "\u2060";

/**
 * What XML cannot hold becomes a space if it is one, and otherwise the mark of a lost character.
 * @param {string} text
 */
const xmlText = (text) =>
  text.replace(NOT_XML, (character) => (/\s/.test(character) ? " " : "\ufffd"));

/**
 * Plotly reads its own kind of markup in any text. On export it also takes whatever looks like an
 * entity for one, escaped or not, so an unseen character breaks those up.
 * @param {string} text
 */
export const plotlyText = (text) =>
  xmlText(text)
    .replace(/&(?=#?\w+;)/g, `&${WORD_JOINER}`)
    .replace(/[&<>$]/g, (character) => `&#${character.charCodeAt(0)};`);
