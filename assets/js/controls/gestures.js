export function startGestures() {}
