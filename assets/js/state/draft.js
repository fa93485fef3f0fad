// @ts-check
// The lesson that a lecturer is writing. It stays in this browser, and every tab shares it.

import { notify } from "../lib/messages.js";
import { recall, remember } from "../lib/storage.js";

/** @typedef {Record<string, any>} Form the texts of one step, by the names of its fields */
/** @typedef {{title: string, steps: Form[]} & Record<string, any>} Draft */

/** @returns {Draft} */
export const emptyDraft = () => ({ title: "My lesson", steps: [] });

/** @returns {Draft} */
export function theDraft() {
  const kept = recall("draft");
  return Array.isArray(kept?.steps) ? kept : emptyDraft();
}

/** @param {Draft} draft */
export function keepDraft(draft) {
  if (!remember("draft", draft))
    notify("This browser does not let the page keep your draft. Save it as a file.", "draft");
}

/**
 * For a change that drops work. The earlier draft can be brought back.
 * @param {Draft} draft
 * @param {string} undoes what the button that brings it back says
 */
export function replaceDraft(draft, undoes) {
  if (theDraft().steps.length) remember("draft-before", { draft: theDraft(), undoes });
  keepDraft(draft);
}

/** @returns {{draft: Draft, undoes: string} | null} */
export const earlierDraft = () => recall("draft-before");
