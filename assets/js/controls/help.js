export function startHelp() {}
