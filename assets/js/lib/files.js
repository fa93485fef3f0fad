// @ts-check
// The files that a user brings.

/**
 * One byte more than the limit is enough for the server to say why it is refused.
 * @param {Blob} blob
 * @param {number} mostBytes
 * @returns {Promise<string>}
 */
export const base64Of = (blob, mostBytes) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error("This file could not be read."));
    reader.readAsDataURL(blob.slice(0, mostBytes + 1));
  });

/**
 * Enough of its start to tell what it holds. The zeros of UTF-16 are dropped.
 * @param {Blob} blob
 */
export const openingOf = async (blob) => (await blob.slice(0, 100_000).text()).replaceAll("\0", "");
