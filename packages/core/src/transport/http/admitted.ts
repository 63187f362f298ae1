import type { AuthInfo } from "@modelcontextprotocol/server";
import type { Caller } from "../../api/handler.js";
import { milliseconds } from "../../support/units.js";
import type { HttpContext } from "./context.js";

/** How many sessions there may be, and as many `subscriptions/listen` streams. */
export const MOST_HELD = { inAll: 2048, byOneCaller: 256 };

/** An HTTP request that has been let in. */
export interface Admitted {
  http: HttpContext;
  caller: Caller | undefined;
  authInfo: AuthInfo;
}

/** A stream must not outlive the token that opened it. */
export function onTokenExpiry({ http, caller }: Admitted, end: () => void): void {
  const expiry = caller?.claims.exp;
  if (typeof expiry !== "number") return;
  const timer = setTimeout(end, Math.min(expiry * 1000 - Date.now(), milliseconds("24d"))).unref();
  http.onEnd(() => clearTimeout(timer));
}
