/** Calls `stop` on the first Ctrl+C, SIGTERM or hang-up. A repeat of that signal ends the process at once. */
export function onStopSignal(stop: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.once(signal, stop);
}
