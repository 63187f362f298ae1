// Loads only where a tracer is registered.
export { activeCarrier, activeSpanEditor, inSpan } from "@mcpgen/core/actions";
