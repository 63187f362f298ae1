export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Each hears of the signal that stops the command, to pass it on. */
export const stopRelays = new Set<(signal: NodeJS.Signals) => void>();

/** Calls `stop` on the first Ctrl+C, SIGTERM or hang-up. A second of any of them ends the process at once. */
export function onStopSignal(stop: () => void): void {
  const stopOnce = (received: NodeJS.Signals): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stopOnce);
    for (const relay of stopRelays) relay(received);
    stop();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stopOnce);
}
