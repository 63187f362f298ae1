// Loads only where a tracer is registered.
export { activeCarrier, activeSpanEditor, within } from "@mcpgen/core/actions/handler/span-context";
