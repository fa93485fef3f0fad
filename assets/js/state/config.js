// What the server says about its parameters.

/** @type {Record<string, any>} */
export const config = {};

export function readConfig() {
  Object.assign(config, JSON.parse(document.getElementById("page").dataset.config));
}
