import * as z from "zod";
import { fixed, text } from "../../../spec/fields.js";
import { checkFullUrl } from "../../full-url.js";
import type { AuthScheme } from "../scheme.js";

const schema = fixed({
  tokenUrl: text("The token endpoint."),
  clientId: text("The client's id."),
  clientSecret: text("The client's secret."),
  scopes: z
    .union([z.string(), z.array(z.string())])
    .describe("The scopes to ask for.")
    .optional(),
}).describe("OAuth 2 client credentials. The token is cached and renewed.");

export type OAuthSpec = z.output<typeof schema>;

export const oauth2: AuthScheme<OAuthSpec> = {
  schema,
  check(spec, checker) {
    checker.templates(spec, "clientId", "clientSecret", "scopes");
    checkFullUrl(spec.tokenUrl, checker.at("tokenUrl"));
  },
  facts: () => ({ files: [], programs: [], endpoints: [["tokenUrl"]], credentials: [["clientSecret"]] }),
  doubts: () => [],
  replacesHeader: false,
  load: () => import("./signer.js"),
};
