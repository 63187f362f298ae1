// W3C trace context, from a request's `_meta` to the upstreams. OpenTelemetry itself is in span.ts.
import { setTimeout as sleep } from "node:timers/promises";
import type { Attributes } from "@opentelemetry/api";
import { own } from "../support/values.js";
import type { Call, Effect, Peer } from "./call.js";

/** Where every copy of @opentelemetry/api 1.x keeps the providers that were registered. */
const OPEN_TELEMETRY = Symbol.for("opentelemetry.js.api.1");
const TRACEPARENT = /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}$/;
const TRACESTATE = /^[ -~]{1,512}$/;

const FLUSH_MS = 2000;

/** How one action's effects are traced. Without the optional members, a span has only the action and the source. */
export interface Tracing {
  /** Its work is the server's own, and no request to another. */
  isInternal: boolean;
  /** Puts the trace context on what is about to be sent. */
  carry?(effect: Effect, trace: NonNullable<Peer["trace"]>): void;
  /** Paths, queries and arguments are left out: they hold callers' data. */
  span?(effect: Effect): { name: string; attributes: Attributes };
  ending?(result: unknown): { attributes: Attributes; failed: boolean };
}

/** The API wraps the provider that was registered, and only an SDK's provider can flush. */
interface Registered {
  getDelegate?(): { forceFlush?(): Promise<void> };
}

const registered = (): Registered | undefined =>
  own(Reflect.get(globalThis, OPEN_TELEMETRY), "trace") as Registered | undefined;

export const hasTracer = (): boolean => registered() !== undefined;

/** Exporters send in batches, so the last calls' spans would be lost with the process. Never rejects. */
export async function flushSpans(): Promise<void> {
  const flushed = registered()?.getDelegate?.().forceFlush?.();
  if (flushed) await Promise.race([flushed.catch(() => {}), sleep(FLUSH_MS)]);
}

/** Only what is well formed, since it goes into headers. Baggage is a caller's free text, and stays behind. */
export function traceIn(meta: unknown): Peer["trace"] {
  const [traceparent, tracestate] = [own(meta, "traceparent"), own(meta, "tracestate")];
  if (typeof traceparent !== "string" || !TRACEPARENT.test(traceparent)) return undefined;
  return typeof tracestate === "string" && TRACESTATE.test(tracestate)
    ? { traceparent, tracestate }
    : { traceparent };
}

/** Runs an effect with the trace context on it, and in a span of its own when a provider is registered. */
export function traced<Result>(
  effect: Effect,
  tracing: Tracing,
  call: Call,
  run: () => Promise<Result>,
): Promise<Result> {
  const runWith = (trace: Peer["trace"]): Promise<Result> => {
    if (trace) tracing.carry?.(effect, trace);
    return run();
  };
  if (!hasTracer()) return runWith(call.peer.trace);
  return import("./span.js").then(({ inSpan }) =>
    inSpan(effect, tracing, call, (carrier) => runWith(traceIn(carrier) ?? call.peer.trace)),
  );
}
