import * as z from "zod";
import { RATE } from "../../call/rate.js";
import { rate } from "../../call/rate-field.js";
import { fixed, text } from "../../spec/fields.js";
import { login } from "./login.js";
import { scopes } from "./policies.js";

const RATE_OR_TEMPLATE = new RegExp(`${RATE.source}|\\{\\{`);

const token = fixed({
  id: text("Who holds the token. Templates read it as @caller.id.").min(1),
  token: text("The bearer token, usually from @env.").min(1),
  scopes: scopes("The scopes that it grants.").optional(),
});

// It is named in a challenge, between quotes.
const claim = z
  .string()
  .regex(/^[ !#-[\]-~]+$/, { error: "must be a claim's name, such as roles or realm_access.roles" });

const claimShape = {
  audience: text('What a token must name as its audience. The default is "publicUrl".').min(1).optional(),
  audienceClaim: claim.describe("The claim that holds the audience. The default is aud.").optional(),
  scopeClaim: z
    .union([claim, z.array(claim).min(1)])
    .describe(
      "The claims that hold the scopes, each a name or a dotted path. The default is scope, or else scp.",
    )
    .optional(),
};

const jwt = fixed({
  issuer: text("The authorization server's URL, exactly as its tokens name it in iss."),
  jwksUrl: text("Where the signing keys are. By default the issuer's metadata says.").optional(),
  ...claimShape,
});

const introspection = fixed({
  url: text("The authorization server's introspection endpoint."),
  clientId: text("This server's client id there.").min(1),
  clientSecret: text("This server's client secret, usually from @env.").min(1),
  ...claimShape,
});

const auth = fixed({
  tokens: z.array(token).min(1).describe("Static bearer tokens.").optional(),
  jwt: jwt.describe("Accept the JWT access tokens of an OAuth authorization server.").optional(),
  introspection: introspection
    .describe("Accept opaque tokens, by asking their issuer (RFC 7662).")
    .optional(),
  login: login
    .describe(
      "Let users log in from any host, through an OpenID or OAuth provider that knows only this server.",
    )
    .optional(),
});

export const server = fixed({
  publicUrl: text("The endpoint's URL as clients see it, such as https://tools.example.com/mcp.").optional(),
  allowedHosts: z
    .array(z.string())
    .describe(
      'Host names that requests may use besides localhost and that of "publicUrl": name, *.name or *.',
    )
    .optional(),
  allowedOrigins: z
    .array(z.string())
    .describe("Origins of web pages that may call the server, such as https://app.example.com, or *.")
    .optional(),
  auth: z
    .union([z.string().pipe(z.literal("none")), auth])
    .describe("Who gets in. none lets everyone in, on purpose.")
    .optional(),
  rateLimit: rate(
    "The most requests by one caller in a period, such as 600/min.",
    RATE_OR_TEMPLATE,
  ).optional(),
  store: text(
    "The URL of a Redis that replicas share for rate limits, the cache, confirmations and change events: redis://, redis+sentinel:// or redis+cluster://, with rediss for TLS. The default is memory.",
  ).optional(),
  stateKey: z
    .union([text("A secret."), z.array(text("A secret.")).min(1)])
    .describe(
      "A secret of at least 32 characters that signs the state of multi-round calls and encrypts stored credentials and the cache in Redis. Of a list, the first seals and all open.",
    )
    .optional(),
  audit: text("A file that gets one line of JSON for each call, also over stdio.").optional(),
}).describe("Settings for serving over HTTP.");

export type ServerSpec = z.output<typeof server>;
export type AuthSpec = z.output<typeof auth>;
export type JwtSpec = z.output<typeof jwt>;
export type IntrospectionSpec = z.output<typeof introspection>;
export type ClaimSpec = Pick<JwtSpec, keyof typeof claimShape>;
