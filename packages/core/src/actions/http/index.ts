import { tryParseTemplate } from "../../template/parse.js";
import type { Action, SourceType } from "../action.js";
import { checkHttp, checkHttpSource } from "./check.js";
import { urlShape } from "./origin.js";
import { type HttpSourceSpec, type HttpSpec, httpSchema, httpSourceSchema, methodOf } from "./schema.js";

export const httpAction: Action<HttpSpec> = {
  schema: httpSchema,
  check: checkHttp,
  isReadOnly: (spec) =>
    /^(GET|HEAD)$/i.test(methodOf(spec)) &&
    (spec.url.startsWith("/") || !urlShape(tryParseTemplate(spec.url) ?? []).callerHost),
  load: () => import("./run.js"),
};

export const httpSource: SourceType<HttpSourceSpec> = {
  schema: httpSourceSchema,
  check: checkHttpSource,
  probe: async (source, call) => (await import("./probe.js")).probe(source, call),
};
