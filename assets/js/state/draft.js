// @ts-check
// The lesson that a lecturer is writing. It stays in this browser, and every tab shares it.

import { notify } from "../lib/messages.js";
import { recall, remember } from "../lib/storage.js";

/** @typedef {Record<string, any>} Form the texts of one step, by the names of its fields */
/** @typedef {{title: string, steps: Form[]} & Record<string, any>} Draft */

const MOST_EARLIER = 10;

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

/** @returns {Draft[]} the drafts that others have replaced, from the latest back */
export const earlierDrafts = () => [recall("drafts-before") ?? []].flat();

/**
 * The present draft goes to the front of the earlier ones.
 * @param {Draft} draft
 */
export function replaceDraft(draft) {
  const kept = theDraft().steps.length ? [theDraft(), ...earlierDrafts()] : earlierDrafts();
  remember("drafts-before", kept.slice(0, MOST_EARLIER));
  keepDraft(draft);
}

/** The present one goes to the back, so that each press brings up another. */
export function bringBackDraft() {
  const [latest, ...rest] = earlierDrafts();
  if (!latest) return;
  remember("drafts-before", theDraft().steps.length ? [...rest, theDraft()] : rest);
  keepDraft(latest);
}
