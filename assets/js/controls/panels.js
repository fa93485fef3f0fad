export function startPanels() {}
