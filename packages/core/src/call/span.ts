import { type Attributes, context, propagation, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { type Fields, messageOf, own } from "../support/values.js";
import type { Call, Effect } from "./call.js";

/** Paths, queries and arguments are left out: they hold callers' data. */
function describe({ action, source, detail }: Effect): [name: string, attributes: Attributes] {
  const common = { "mcpgen.action": action, "mcpgen.source": source };
  if (action !== "http") return [source ? `${action} ${source}` : action, common];
  const method = String(detail.method);
  return [
    method,
    { ...common, "http.request.method": method, "server.address": new URL(String(detail.url)).hostname },
  ];
}

/** `run` gets the span's own context, as headers. */
export async function inSpan<Result>(
  effect: Effect,
  call: Call,
  run: (carrier: Fields) => Promise<Result>,
): Promise<Result> {
  call.signal.throwIfAborted();
  const active = context.active();
  const parent = trace.getSpan(active) ? active : propagation.extract(active, call.peer.trace ?? {});
  const [name, attributes] = describe(effect);
  const kind = effect.action === "handler" || effect.action === "file" ? SpanKind.INTERNAL : SpanKind.CLIENT;
  const span = trace.getTracer("mcpgen").startSpan(name, { kind, attributes }, parent);
  const inside = trace.setSpan(parent, span);
  const carrier: Fields = {};
  propagation.inject(inside, carrier);
  const stopped = (): void =>
    span.setStatus({ code: SpanStatusCode.ERROR, message: messageOf(call.signal.reason) }).end();
  // Work that is stopped may never settle.
  call.signal.addEventListener("abort", stopped);
  try {
    const result = await context.with(inside, () => run(carrier));
    const status = effect.action === "http" ? Number(own(result, "status")) : undefined;
    if (status) span.setAttribute("http.response.status_code", status);
    if (status && status >= 400) span.setStatus({ code: SpanStatusCode.ERROR });
    return result;
  } catch (error) {
    if (!call.signal.aborted)
      span.setStatus({ code: SpanStatusCode.ERROR, message: call.runtime.secrets.mask(messageOf(error)) });
    throw error;
  } finally {
    call.signal.removeEventListener("abort", stopped);
    if (!call.signal.aborted) span.end();
  }
}
