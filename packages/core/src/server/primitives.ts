// The core of the protocol, as extensions.
import type { Catalog } from "../operation/catalog.js";
import { mapValues } from "../support/values.js";
import type { Extension, Method } from "./extension.js";
import { capabilitiesOf, LISTS, type List, type ListChanges, listCapability } from "./greeting.js";
import { COMPLETION_METHODS, PROMPT_METHODS, RESOURCE_METHODS, TOOL_METHODS } from "./routes.js";
import { SUBSCRIBE_METHODS } from "./subscribe-routes.js";

/** The methods stay known when they are not offered, as the server's owner may register such operations. */
function offeredIf(capability: object | undefined, methods: Readonly<Record<string, Method>>): Extension {
  return {
    methods: capability ? methods : mapValues(methods, (method) => ({ ...method, route: undefined })),
  };
}

const LIST_METHODS = { tools: TOOL_METHODS, resources: RESOURCE_METHODS, prompts: PROMPT_METHODS };

export const listPrimitive = (list: List, changes: ListChanges): Extension => ({
  capabilities: { [list]: listCapability(changes) },
  methods: LIST_METHODS[list],
});

export function primitivesOf(catalog: Catalog, changes: ListChanges): Extension[] {
  const capabilities = capabilitiesOf(catalog, changes);
  return [
    { capabilities },
    ...LISTS.map((list) => offeredIf(capabilities[list], LIST_METHODS[list])),
    offeredIf(capabilities.resources, SUBSCRIBE_METHODS),
    offeredIf(capabilities.completions, COMPLETION_METHODS),
  ];
}
