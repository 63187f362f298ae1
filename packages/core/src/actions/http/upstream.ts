import type { Call, Runtime } from "../../call/call.js";
import { envScope } from "../../call/scope.js";
import { isShortSecret } from "../../call/secrets.js";
import { isAbsent } from "../../support/values.js";
import { renderEntry, type Scope } from "../../template/render.js";
import { compileStructure, compileText, type Render } from "../../template/structure.js";
import { textOf } from "../../template/text.js";
import { headersOf, headerValue } from "./headers.js";
import type { HeaderMap } from "./message.js";
import { AccessToken } from "./oauth.js";
import type { HttpSource } from "./schema.js";
import { compileEntries, type Entry, pairsOf } from "./styles.js";
import { parseHttpUrl } from "./url.js";

/** What stands for a password where an API takes its key as the user name. */
const NO_PASSWORD = /^(x?|api_token|x-oauth-basic)$/i;

/** What a source adds to each request for its own origin, and to no other. */
export interface Credentials {
  origin: string;
  headers: HeaderMap;
  pairs: string[];
  token?: AccessToken;
}

/** An http source, compiled. */
export class Upstream {
  readonly url: URL | undefined;
  private readonly headers: Render<Entry[]>;
  private readonly query: Render<Entry[]>;
  private readonly auth: Render;

  constructor(
    readonly source: HttpSource,
    runtime: Runtime,
  ) {
    this.url =
      source.url === undefined ? undefined : parseHttpUrl(compileText(source.url)(envScope(runtime)));
    this.headers = compileEntries(source.headers);
    this.query = compileEntries(source.query);
    this.auth = compileStructure({ bearer: source.auth?.bearer, ...source.auth?.basic }, renderEntry);
  }

  credentials(call: Call, scope: Scope): Credentials | undefined {
    if (!this.url) return undefined;
    const { name, auth } = this.source;
    const headers = headersOf(this.headers(scope));
    const authorization = auth && this.authorization(call, scope);
    if (authorization) headers.authorization = headerValue("Authorization", authorization);
    const oauth2 = auth?.oauth2;
    const token = oauth2 && call.runtime.connections.get(name, () => new AccessToken(oauth2));
    return { origin: this.url.origin, headers, pairs: this.query(scope).flatMap(pairsOf), token };
  }

  private authorization(call: Call, scope: Scope): string | undefined {
    const { bearer, user, password } = this.auth(scope) as Record<string, unknown>;
    if (!isAbsent(bearer)) return `Bearer ${textOf(bearer)}`;
    if (isAbsent(user)) return undefined;
    const basic = Buffer.from(`${textOf(user)}:${textOf(password)}`).toString("base64");
    call.runtime.secrets.add(basic);
    if (NO_PASSWORD.test(textOf(password)) && !isShortSecret(textOf(user)))
      call.runtime.secrets.add(textOf(user));
    return `Basic ${basic}`;
  }
}
