// @ts-check
// The frame round the pictures.

import { startMenus } from "./menus.js";

export function startPanels() {
  startMenus();
}
