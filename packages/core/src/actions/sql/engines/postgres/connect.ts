import type { Socket } from "node:net";
import pg from "pg";
import { messageOf, own } from "../../../../support/values.js";
import { notOpened, unusable } from "../../errors.js";
import type { Ignore } from "../../network.js";
import { BAD_ESCAPE } from "../../url.js";
import { isRefusal } from "./errors.js";
import type { Hygiene } from "./hygiene.js";
import { type Setting, setUp } from "./settings.js";

interface Target {
  config: pg.ClientConfig;
  source: string;
  /** By the URL's option that asks for each. */
  settings: ReadonlyMap<string, Setting>;
  ignore: Ignore;
}

export const socketOf = (client: pg.Client): Socket => client.connection.stream as Socket;

function newClient({ config, source }: Target): pg.Client {
  try {
    return new pg.Client({ ...config, keepAlive: true, fallback_application_name: "mcpgen" });
  } catch (error) {
    throw unusable(
      source,
      error instanceof URIError ? BAD_ESCAPE : `its URL cannot be used: ${messageOf(error)}`,
    );
  }
}

/** Opens a connection and sets it up. A pooler may refuse `options` at login, and then gets them as settings. */
export async function connect(
  target: Target,
  sendsOptions = true,
): Promise<{ client: pg.Client; hygiene: Hygiene }> {
  const client = newClient(target).on("error", () => {});
  // They come from the URL or from PGOPTIONS.
  const login = own(client, "connectionParameters") as { options?: string };
  const { options = "" } = login;
  if (!sendsOptions) login.options = undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    await client.connect();
    // A pooler accepts a login while its database is down, and holds the first query.
    const { connectionTimeoutMillis: limit } = target.config;
    if (limit) timer = setTimeout(() => socketOf(client).destroy(new Error("timeout expired")), limit);
    return { client, hygiene: await setUp(client, target.settings, options, target.ignore) };
  } catch (error) {
    socketOf(client).destroy();
    if (options && sendsOptions && /^unsupported startup parameter/i.test(messageOf(error)))
      return connect(target, false);
    throw notOpened(target.source, error, isRefusal(error));
  } finally {
    clearTimeout(timer);
  }
}
