// The Host and Origin checks, which keep web pages away from a server that was not meant for them, and CORS.
import { isIP } from "node:net";
import type { ServerSpec } from "../../manifest/schema/server.js";
import { show } from "../../support/words.js";
import type { HeaderMap, HttpContext } from "./context.js";
import { Rejection } from "./rejection.js";

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;
const WEB_ORIGIN = /^https?:\/\/(.+)$/;

const nameIn = (host: string | undefined): string | undefined => HOST.exec(host ?? "")?.[1]?.toLowerCase();
const unbracketed = (name: string): string => name.replace(/^\[(.*)\]$/, "$1");

/** Takes a host name, or an address with or without brackets. */
export function isLoopback(name: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1)$/i.test(unbracketed(name));
}

/** As browsers write it: in lower case, with no default port and no slash. */
function normalOrigin(written: string): string {
  const text = written.toLowerCase().replace(/\/$/, "");
  return WEB_ORIGIN.test(text) && URL.canParse(text) ? new URL(text).origin : text;
}

export class Origins {
  private readonly hosts: readonly string[];
  private readonly origins: readonly string[];
  private readonly publicOrigin: string | undefined;

  /** `boundTo` is the host that the server listens on, where that is known. */
  constructor(
    { publicUrl, allowedHosts = [], allowedOrigins = [] }: ServerSpec,
    private readonly boundTo = "localhost",
  ) {
    const own = publicUrl === undefined ? undefined : new URL(publicUrl);
    this.hosts = [...allowedHosts, own?.hostname ?? [], boundTo].flat().map((name) => name.toLowerCase());
    this.origins = allowedOrigins.map(normalOrigin);
    this.publicOrigin = own?.origin;
  }

  /** Refuses a foreign Host or Origin, and adds the CORS headers for an allowed origin. */
  check({ headers: { host, origin }, extraHeaders }: HttpContext): void {
    const name = nameIn(host);
    if (name === undefined || !this.allowsHost(name))
      throw new Rejection(403, `The host ${show(host)} is not allowed. Add its name to server.allowedHosts.`);
    if (this.origins.length > 0) extraHeaders.vary = "Origin";
    if (origin === undefined) return;
    if (this.origins.includes(origin) || this.origins.includes("*")) {
      extraHeaders["access-control-allow-origin"] = origin;
      extraHeaders["access-control-expose-headers"] =
        "Mcp-Session-Id, Mcp-Protocol-Version, WWW-Authenticate, Retry-After";
      return;
    }
    const from = WEB_ORIGIN.exec(origin)?.[1];
    const isLocal = isLoopback(name) && isLoopback(nameIn(from) ?? "");
    if (from !== host && origin !== this.publicOrigin && !isLocal)
      throw new Rejection(403, `The origin ${show(origin)} is not allowed. Add it to server.allowedOrigins.`);
  }

  /** DNS rebinding needs a name, so a server on the network may be reached by any of its addresses. */
  private allowsHost(name: string): boolean {
    return (
      isLoopback(name) ||
      this.hosts.some(
        (allowed) => allowed === name || (allowed.startsWith("*") && name.endsWith(allowed.slice(1))),
      ) ||
      (isIP(unbracketed(name)) !== 0 && !isLoopback(this.boundTo))
    );
  }
}

/** The answer to OPTIONS. Tools may add Mcp-Param headers, so whatever headers are asked for are allowed. */
export function preflightHeaders({ headers }: HttpContext): HeaderMap {
  return {
    "access-control-allow-methods": "GET, POST, DELETE",
    "access-control-allow-headers":
      headers["access-control-request-headers"] ?? "Authorization, Content-Type",
    "access-control-max-age": "600",
  };
}
