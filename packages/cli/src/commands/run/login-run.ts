// The authorization code flow of a native app (RFC 8252): the browser comes back to a port on loopback.
import { randomBytes } from "node:crypto";
import { on, once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { type Accounts, accountsOf, hasAccounts, LOCAL_OWNER } from "@mcpgen/core/actions";
import type { Reading } from "@mcpgen/core/manifest";
import type { OpenOptions, Runtime } from "@mcpgen/core/serving";
import { codeOf, messageOf, quoteAll } from "@mcpgen/core/support";
import { openBrowser } from "../../browser.js";
import { CommandError, UsageError } from "../../exit.js";
import { open } from "../../open.js";
import { print, printable, printNote } from "../../print/output.js";
import type { RunOptions } from "../options.js";

export interface LoginOptions extends RunOptions, OpenOptions {
  port?: number;
  open?: boolean;
}

const PATH = "/oauth/callback";
const PATIENCE_MINUTES = 10;
const PLAIN_PAGE = {
  "content-type": "text/plain; charset=utf-8",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
  connection: "close",
};

const randomWord = (): string => randomBytes(32).toString("base64url");

async function withAccounts(
  manifest: string | Reading,
  name: string,
  options: RunOptions & OpenOptions,
  use: (accounts: Accounts, runtime: Runtime) => Promise<void>,
): Promise<void> {
  const service = await open(manifest, options);
  const { runtime } = service.catalog;
  const source = runtime.sources.find((candidate) => candidate.name === name);
  const accounts = source && (await accountsOf(source));
  if (!accounts) {
    const names = runtime.sources.filter(hasAccounts).map((other) => other.name);
    const fix =
      names.length > 0
        ? `Name ${quoteAll(names)}.`
        : `This ${runtime.program ? "server" : "manifest"} has none.`;
    throw new UsageError(`"${name}" is not a source whose "oauth2" has the grant authorization_code. ${fix}`);
  }
  try {
    await use(accounts, runtime);
  } catch (error) {
    throw new CommandError(printable(runtime.secrets.mask(messageOf(error))));
  } finally {
    await service.close();
  }
}

/** The first request that has the right `state`. Any page in the browser can send others. */
async function returnOf(server: Server, state: string): Promise<[URLSearchParams, ServerResponse]> {
  const requests = on(server, "request", { signal: AbortSignal.timeout(PATIENCE_MINUTES * 60_000) });
  try {
    for await (const [request, response] of requests as AsyncIterable<[IncomingMessage, ServerResponse]>) {
      const url = URL.parse(request.url ?? "", "http://127.0.0.1");
      if (url?.pathname === PATH && url.searchParams.get("state") === state)
        return [url.searchParams, response];
      response.writeHead(400, PLAIN_PAGE).end("This is not the login that mcpgen is waiting for.");
    }
  } catch (error) {
    if (codeOf(error) !== "ABORT_ERR") throw error;
  }
  throw new Error(`The browser did not come back within ${PATIENCE_MINUTES} minutes. Run this again.`);
}

export function runLogin(
  manifest: string | Reading,
  name: string,
  { port = 0, open: opens, ...options }: LoginOptions,
): Promise<void> {
  return withAccounts(manifest, name, options, async (accounts, runtime) => {
    const server = createServer();
    await once(server.listen(port, "127.0.0.1"), "listening").catch((error: unknown) => {
      throw new Error(
        `Cannot listen on 127.0.0.1:${port} (${codeOf(error)}). Choose another port with --port.`,
      );
    });
    try {
      const redirectUri = `http://127.0.0.1:${(server.address() as AddressInfo).port}${PATH}`;
      const [visit, state] = [{ redirectUri, verifier: randomWord() }, randomWord()];
      const url = accounts.authorizationUrl(visit, state, runtime);
      printNote(`Open this page to connect "${name}". The provider must allow the redirect ${redirectUri}`);
      print(url);
      if (opens && process.stdout.isTTY) openBrowser(url);
      const [answer, response] = await returnOf(server, state);
      const tell = (status: number, text: string): Promise<unknown> =>
        response.destroyed
          ? Promise.resolve()
          : once(response.writeHead(status, PLAIN_PAGE).end(text), "close");
      await accounts.connect(LOCAL_OWNER, visit, answer, runtime).catch(async (error: unknown) => {
        await tell(400, "Your account was not connected. The terminal says why.");
        throw error;
      });
      await tell(200, "Your account is connected. You can close this page.");
      printNote(`Connected "${name}".`);
    } finally {
      server.close().closeAllConnections();
    }
  });
}

export function runLogout(
  manifest: string | Reading,
  name: string,
  options: RunOptions & OpenOptions,
): Promise<void> {
  return withAccounts(manifest, name, { ...options, allowMissingEnv: true }, async (accounts, runtime) => {
    const wasConnected = await accounts.forget(LOCAL_OWNER, runtime);
    printNote(
      wasConnected
        ? `Forgot your account at "${name}". To end the grant too, revoke it at the provider.`
        : `"${name}" was not connected.`,
    );
  });
}
