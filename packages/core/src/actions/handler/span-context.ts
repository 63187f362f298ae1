// Carries the active span between the server and a handler in another process. It loads only under a tracer.
import { context, propagation, ROOT_CONTEXT, type Span, trace } from "@opentelemetry/api";

export type Carrier = Record<string, string>;

/** What a handler may do to the span around it, which lives in the server. */
const EDITS = [
  "setAttribute",
  "setAttributes",
  "addEvent",
  "setStatus",
  "updateName",
  "recordException",
] as const;

export type SpanEdit = [method: (typeof EDITS)[number], ...args: unknown[]];

export function activeCarrier(): Carrier {
  const carrier: Carrier = {};
  propagation.inject(context.active(), carrier);
  return carrier;
}

export function activeSpanEditor(): (edit: SpanEdit) => void {
  const span = trace.getActiveSpan();
  return ([method, ...args]) => void (span && Reflect.apply(span[method], span, args));
}

/** With `onEdit`, the active span reports what is done to it. */
export function inSpan<Result>(
  carrier: Carrier,
  run: () => Result,
  onEdit?: (edit: SpanEdit) => void,
): Result {
  const carried = propagation.extract(ROOT_CONTEXT, carrier);
  const identity = trace.getSpanContext(carried);
  if (!onEdit || !identity) return context.with(carried, run);
  const span = trace.wrapSpanContext({ ...identity, isRemote: false });
  span.isRecording = () => (identity.traceFlags & 1) === 1;
  for (const method of EDITS) {
    span[method] = (...args: unknown[]): Span => {
      const readable = args.map((arg) =>
        arg instanceof Error ? { name: arg.name, message: arg.message, stack: arg.stack } : arg,
      );
      onEdit([method, ...readable]);
      return span;
    };
  }
  return context.with(trace.setSpan(carried, span), run);
}
