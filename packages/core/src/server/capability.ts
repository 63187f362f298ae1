import type { ClientCapabilities, InputRequest } from "@modelcontextprotocol/server";
import { Failure } from "../support/failure.js";
import { own } from "../support/values.js";

const FIXES: Readonly<Record<string, string>> = {
  elicitation: `Use a host that can show a server's questions to the user, or have the server's author take the question out, such as the manifest's "confirm" or "ask".`,
  sampling: "Use a host that lets a server ask its model, or have the server's author do without that.",
  roots: "Use a host that tells a server its folders, or have the server's author make the folder an input.",
};

/** The client did not declare what a request to it needs. A handler may catch this and do without. */
export class MissingCapability extends Failure {
  constructor(readonly required: ClientCapabilities) {
    const name = Object.keys(required).join();
    const fix = FIXES[name] ?? "Use another host.";
    super(`This operation needs a client that supports ${name}, and this one does not. ${fix}`);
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
