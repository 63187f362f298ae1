import { tryParseTemplate } from "../../template/parse.js";
import type { Action, Harm, SourceType } from "../action.js";
import { withAuthFacts } from "../auth/index.js";
import { authMixUp } from "../auth/mix-ups.js";
import { checkHttp, checkHttpSource } from "./check.js";
import { httpMixUp } from "./mix-ups.js";
import { httpMock } from "./mock.js";
import { urlShape } from "./origin.js";
import { type HttpSourceSpec, type HttpSpec, httpSchema, httpSourceSchema, methodOf } from "./schema.js";
import { tlsFiles } from "./tls-schema.js";
import { httpTracing } from "./tracing.js";

const HARMS = new Map<string, Harm["kind"]>([
  ["POST", "sends"],
  ["PATCH", "alters"],
  ["PUT", "replaces"],
  ["DELETE", "removes"],
]);

function harms(spec: HttpSpec): Harm[] {
  const method = methodOf(spec).toUpperCase();
  if (method.includes("{{")) return [{ kind: "removes", how: "takes its method from a template" }];
  const kind = HARMS.get(method);
  return kind ? [{ kind, how: `sends ${method}` }] : [];
}

export const httpAction: Action<HttpSpec> = {
  schema: httpSchema,
  check: checkHttp,
  mixUp: httpMixUp,
  isReadOnly: (spec) =>
    /^(GET|HEAD)$/i.test(methodOf(spec)) &&
    (spec.url.startsWith("/") || !urlShape(tryParseTemplate(spec.url) ?? []).callerHost),
  harms,
  facts: () => ({ files: [], programs: [], endpoints: [["url"]], credentials: [] }),
  packages: [],
  retries: true,
  runsCode: false,
  isWatched: false,
  isCacheable: ({ multipart, idempotencyKey }) => !multipart && !idempotencyKey,
  hasResponse: true,
  mock: httpMock,
  tracing: httpTracing,
  load: () => import("./run.js"),
  lint: () => import("./lint.js"),
  tooling: () => import("./tooling.js"),
};

export const httpSource: SourceType<HttpSourceSpec> = {
  schema: httpSourceSchema,
  check: checkHttpSource,
  mixUp: authMixUp,
  facts: ({ auth, tls }) =>
    withAuthFacts({ files: tlsFiles(tls), programs: [], endpoints: [["url"]], credentials: [] }, auth),
  packages: [],
  retries: true,
  keepsTokens: true,
  lint: () => import("./lint.js"),
  probe: async (source, call) => (await import("./probe.js")).probe(source, call),
};
