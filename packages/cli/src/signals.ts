const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Calls `stop` on the first Ctrl+C, SIGTERM or hang-up. A second of any of them ends the process at once. */
export function onStopSignal(stop: () => void): void {
  const stopOnce = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stopOnce);
    stop();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stopOnce);
}
