// `server.auth.login`: the authorization server that hosts talk to, and its routes.
import type { Caller } from "../../../../api/handler.js";
import { RecordsUnavailable } from "../../../../call/records.js";
import type { LoginSpec } from "../../../../manifest/schema/login.js";
import type { ServerSpec } from "../../../../manifest/schema/server.js";
import type { ServiceContext } from "../../../../server/request.js";
import type { HttpContext } from "../../context.js";
import { Access } from "./access.js";
import { scopesOfAll } from "./allow.js";
import { Authorization } from "./authorize.js";
import { GRANT_TYPES, register, SECRET_METHODS } from "./clients.js";
import { CONSENT_PATH } from "./consent-page.js";
import { type Identify, identifier } from "./identifier.js";
import { invalidRequest, OAuthError, tryLater } from "./oauth-error.js";
import { html, sendPage } from "./page.js";
import { CALLBACK_PATH, Site } from "./site.js";
import { Tokens } from "./tokens.js";
import { Trips } from "./trips.js";

type Serve = (http: HttpContext) => Promise<void>;

const PATHS = {
  authorization_endpoint: "/oauth/authorize",
  token_endpoint: "/oauth/token",
  registration_endpoint: "/oauth/register",
  revocation_endpoint: "/oauth/revoke",
};
const NO_STORE = { "cache-control": "no-store", pragma: "no-cache" };

export class Login {
  readonly origin: string;
  readonly callbackUrl: string;
  readonly trips: Trips;
  readonly access: Access;
  /** By path. */
  readonly routes = new Map<string, Serve>();
  private readonly site: Site;

  constructor(spec: LoginSpec, settings: ServerSpec, service: ServiceContext) {
    const site = new Site(spec, settings, service);
    this.site = site;
    this.origin = site.origin;
    this.callbackUrl = site.origin + CALLBACK_PATH;
    this.trips = new Trips(site.sealer, site.cookies);
    this.access = new Access(site);
    const [authorization, tokens] = [new Authorization(site, this.trips), new Tokens(site)];
    this.page(PATHS.authorization_endpoint, authorization.authorize);
    this.page(CONSENT_PATH, authorization.consent, "POST");
    this.page(CALLBACK_PATH, this.trips.callback);
    this.endpoint("/.well-known/oauth-authorization-server", "GET", async () => this.metadata());
    this.endpoint(PATHS.registration_endpoint, "POST", register, 201);
    this.endpoint(PATHS.token_endpoint, "POST", tokens.token);
    this.endpoint(PATHS.revocation_endpoint, "POST", tokens.revoke);
  }

  /** Adds a route for browsers, which see an OAuthError as a page. */
  page(path: string, serve: Serve, method = "GET"): void {
    this.route(path, method, serve, (http, { status, message, code }) => {
      const title = status === 503 ? "Logging in is not possible right now" : "The login failed";
      sendPage(http, status, title, message, html`<p><code>${code}</code></p>`);
    });
  }

  /** Returns the function that sends a browser through the provider. `arrive` then gets a user whom `allow` admits. */
  identifier<Data>(
    kind: string,
    arrive: (http: HttpContext, user: Caller, data: Data) => Promise<void>,
  ): Identify<Data> {
    return identifier(this.site, this.trips, kind, async (http, signIn, data: Data) => {
      if (signIn instanceof OAuthError) throw signIn;
      const { claims } = signIn.identity;
      await arrive(http, { id: claims.sub, scopes: signIn.scopes, claims }, data);
    });
  }

  private endpoint(
    path: string,
    method: string,
    answer: (http: HttpContext) => Promise<object>,
    status = 200,
  ): void {
    const serve: Serve = async (http) => http.sendJson(status, await answer(http), NO_STORE);
    this.route(path, method, serve, (http, error) => {
      if (error.status === 401) http.extraHeaders["www-authenticate"] = 'Basic realm="oauth"';
      http.sendJson(error.status, error.fields, NO_STORE);
    });
  }

  private route(
    path: string,
    method: string,
    serve: Serve,
    refuse: (http: HttpContext, error: OAuthError) => void,
  ): void {
    this.routes.set(path, async (http) => {
      try {
        if (http.method !== method) throw invalidRequest(`Method not allowed. Use ${method}.`, 405);
        await serve(http);
      } catch (thrown) {
        const error = this.refusalFor(thrown);
        if (error.status === 405) http.extraHeaders.allow = method;
        if (error.status === 503) http.extraHeaders["retry-after"] = "5";
        refuse(http, error);
      }
    });
  }

  private refusalFor(error: unknown): OAuthError {
    const { log } = this.site.service.catalog.runtime;
    if (error instanceof OAuthError) {
      log("debug", `Refused a step of a login: ${error.message}`, { status: error.status });
      return error;
    }
    if (!(error instanceof RecordsUnavailable)) throw error;
    log("warn", `A step of a login failed: ${error.message}`);
    return tryLater("The server cannot reach its stored logins. Try again in a moment.");
  }

  /** RFC 8414. */
  private metadata(): object {
    const methods = ["none", ...SECRET_METHODS];
    const scopes = scopesOfAll(this.site.spec.allow);
    return {
      issuer: this.origin,
      ...Object.fromEntries(Object.entries(PATHS).map(([name, path]) => [name, this.origin + path])),
      scopes_supported: scopes.length > 0 ? scopes : undefined,
      response_types_supported: ["code"],
      response_modes_supported: ["query"],
      grant_types_supported: GRANT_TYPES,
      token_endpoint_auth_methods_supported: methods,
      revocation_endpoint_auth_methods_supported: methods,
      code_challenge_methods_supported: ["S256"],
      client_id_metadata_document_supported: true,
      authorization_response_iss_parameter_supported: true,
    };
  }
}
