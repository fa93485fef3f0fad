// @ts-check
// Dash components within the plain page. React and Dash's renderer load when the first is needed.

import { pageClock, within } from "../lib/clock.js";
import { byId } from "../lib/dom.js";
import { progress } from "./connection.js";
import { loadInOrder } from "./scripts.js";

const PATIENCE_MS = 20_000;

/** What those scripts define. */
const globals = /** @type {any} */ (window);

/** @type {Promise<boolean> | null} */
let mounting = null;
/** @type {Promise<void> | null} */
let loading = null;

/** @returns {Promise<boolean>} */
function startRenderer() {
  return new Promise((resolve) => {
    globals.beamroom = {
      Island(/** @type {{of: string, children: unknown}} */ { of, children }) {
        globals.React.useEffect(() => resolve(true), []);
        return globals.ReactDOM.createPortal(children, byId(of));
      },
    };
    new globals.DashRenderer();
  });
}

async function load() {
  const { content } = /** @type {HTMLTemplateElement} */ (byId("dash-scripts"));
  const scripts = [...content.querySelectorAll("script[src]")];
  await loadInOrder(scripts.map((script) => script.getAttribute("src") ?? ""));
  // The renderer starts only once, and if its layout is lost it tells no one.
  const mounted = await within(pageClock, PATIENCE_MS, () => (mounting ??= startRenderer()));
  if (!mounted) throw new Error("its layout did not arrive. Reloading the page may help.");
}

/** Loads once, or again after a failure. */
export function loadDash() {
  return (loading ??= progress.during(load()).catch((error) => {
    loading = null;
    throw error;
  }));
}

/** @type {(id: string, props: object) => void} */
export const setProps = (id, props) => globals.dash_clientside.set_props(id, props);

/**
 * Call it once Dash has loaded.
 * @param {HTMLElement} island an element that the layout marks as one
 * @param {unknown} children
 */
export function fillIsland(island, children) {
  if (!island.hasAttribute("data-island")) throw new Error("it is not marked as an island.");
  setProps(`${island.id}-island`, { children });
}
