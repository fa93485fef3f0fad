// Buttons name an action in data-action, and pass it their data-value.

const actions = new Map();

export function onAction(name, handler) {
  actions.set(name, handler);
}

/** Does what a button with this action would. */
export const act = (name, value) => actions.get(name)(value);

export const buttonsOf = (name) => document.querySelectorAll(`[data-action="${name}"]`);

/** `report` is given whatever an action throws, so that no click fails in silence. */
export function startActions(report) {
  document.addEventListener("click", async (event) => {
    const button = event.target.closest("[data-action]");
    try {
      if (button) await actions.get(button.dataset.action)(button.dataset.value, button, event);
    } catch (error) {
      report(error);
    }
  });
}
