// @ts-check
// The top bar's menus: a button unfolds a list of others, until one is chosen or the user leaves.

/** @param {HTMLElement} menu */
function startMenu(menu) {
  const opener = /** @type {HTMLElement} */ (menu.firstElementChild);
  const list = /** @type {HTMLElement} */ (menu.lastElementChild);
  const isOpen = () => opener.getAttribute("aria-expanded") === "true";
  const setOpen = (/** @type {boolean} */ open) => {
    if (open && !isOpen()) menu.dispatchEvent(new Event("unfolding"));
    opener.setAttribute("aria-expanded", `${open}`);
  };
  const closeUnlessWithin = (/** @type {Event} */ { target }) => {
    if (isOpen() && !menu.contains(/** @type {Node} */ (target))) setOpen(false);
  };
  const close = () => {
    setOpen(false);
    opener.focus();
  };
  /** @param {1 | -1} way */
  const step = (way) => {
    setOpen(true);
    const items = [...list.querySelectorAll("button")].filter(({ offsetWidth }) => offsetWidth);
    const at = items.findIndex((item) => item === document.activeElement);
    items.at(at < 0 && way < 0 ? -1 : (at + way) % items.length)?.focus();
  };

  opener.addEventListener("click", () => setOpen(!isOpen()));
  list.addEventListener("click", ({ target }) => {
    const staysOpen = /** @type {Element} */ (target).closest("[data-answers]");
    if (isOpen() && !staysOpen) close();
  });
  menu.addEventListener("keydown", (event) => {
    // Where the bar has room, the list stands in it and there is nothing to unfold.
    if (!opener.offsetWidth) return;
    if (event.key === "ArrowDown") step(1);
    else if (event.key === "ArrowUp") step(-1);
    else if (event.key === "Escape" && isOpen()) close();
    else return;
    event.preventDefault();
  });
  document.addEventListener("pointerdown", closeUnlessWithin, { capture: true });
  document.addEventListener("focusin", closeUnlessWithin);
}

export function startMenus() {
  for (const menu of document.querySelectorAll(".menu")) {
    startMenu(/** @type {HTMLElement} */ (menu));
  }
}
