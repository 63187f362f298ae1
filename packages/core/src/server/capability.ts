import type { ClientCapabilities, InputRequest } from "@modelcontextprotocol/server";
import { Failure } from "../support/failure.js";
import { own } from "../support/values.js";

/** The client did not declare what a request to it needs. A handler may catch this and do without. */
export class MissingCapability extends Failure {
  constructor(readonly required: ClientCapabilities) {
    super(
      `This operation needs a client that supports ${Object.keys(required).join()}, and this one does not.`,
    );
  }
}

export function requireCapability({ method, params }: InputRequest, declared: ClientCapabilities = {}): void {
  if (method === "roots/list") {
    if (!declared.roots) throw new MissingCapability({ roots: {} });
  } else if (method === "sampling/createMessage") {
    const withTools = Boolean(own(params, "tools") ?? own(params, "toolChoice"));
    if (!(withTools ? declared.sampling?.tools : declared.sampling))
      throw new MissingCapability({ sampling: withTools ? { tools: {} } : {} });
  } else {
    const mode = own(params, "mode") === "url" ? "url" : "form";
    // An empty `elicitation` is how older clients declare forms.
    const implied = mode === "form" && declared.elicitation && !declared.elicitation.url;
    if (!implied && !declared.elicitation?.[mode])
      throw new MissingCapability({ elicitation: { [mode]: {} } });
  }
}
