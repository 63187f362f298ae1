import { setTimeout as sleep } from "node:timers/promises";

/** It lingers after its write, so that a fault finds a call between the two. */
export async function addRow({ key }, { caller, sources }) {
  const statements = [
    "select set_config('app.tenant', {{tenant}}, true)",
    "insert into entries (key) values ({{key}})",
  ];
  await sources.sql().execute(statements, { tenant: caller.claims.org, key });
  return sleep(50, "Added.");
}

export const whoami = (_, { caller }) => caller.claims.org;

export function spin() {
  for (;;);
}
