import type { Handler } from "@mcpgen/core/serving";
import { Failure, type Fields, own } from "@mcpgen/core/support";

/** A bundle's handlers, by the path of the module and the name of the export. */
export type Bundled = Record<string, { load(): Promise<Fields>; name: string }>;

/** As under `serve`, the handler may be a member of the default export. */
export async function fromBundle(entry: Bundled[string] | undefined): Promise<Handler> {
  if (!entry)
    throw new Failure("The server's file has been replaced, and lacks this handler. Restart the server.");
  const exported = await entry.load();
  const handler = exported[entry.name] ?? own(exported.default, entry.name);
  if (typeof handler === "function") return handler as Handler;
  throw new Failure(
    `The handler's module exports no function "${entry.name}". Export one, and pack it again.`,
  );
}
