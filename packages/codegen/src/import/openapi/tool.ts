import { type Fields, withoutUndefined } from "@mcpgen/core/support";
import { Inputs } from "../inputs.js";
import { unlessEmpty } from "../loose.js";
import type { Resolve } from "../references.js";
import { prose } from "../text.js";
import { bodyFor, holdsNothing } from "./body.js";
import type { Listed } from "./list.js";
import type { Operation } from "./operation.js";
import { requestFor } from "./parameters.js";
import { acceptFor } from "./responses.js";
import { fills, type Security } from "./security.js";

const LONGEST_TITLE = 100;

/** A GET needs none, since mcpgen sees for itself that it only reads. */
const ANNOTATIONS: Readonly<Record<string, Fields>> = {
  OPTIONS: { readOnlyHint: true },
  HEAD: { readOnlyHint: true },
  QUERY: { readOnlyHint: true },
  PUT: { idempotentHint: true },
  DELETE: { destructiveHint: true, idempotentHint: true },
};

export interface Tool extends Fields {
  http: Fields;
}

/** Throws the reason when the http action cannot send what the operation asks for. */
export function toolFor(
  { method, path }: Listed,
  operation: Operation,
  { schemes }: Security,
  resolve: Resolve,
): Tool {
  const inputs = new Inputs();
  const parameters = operation.parameters.filter(
    (parameter) => !schemes.some((scheme) => fills(scheme, parameter)),
  );
  const { url, params, query, headers, cookies } = requestFor(path, parameters, inputs, resolve);
  const isBodiless =
    ["GET", "HEAD", "DELETE"].includes(method) && holdsNothing(operation.requestBody, resolve);
  const body = bodyFor(isBodiless ? {} : operation.requestBody, inputs, resolve);
  const impliedMethod = unlessEmpty(body.keys) ? "POST" : "GET";
  const summary = prose(operation.summary);
  const text = prose(operation.description) ?? summary ?? `${method} ${path}`;
  const isTitle =
    summary !== text && summary !== undefined && summary.length <= LONGEST_TITLE && !summary.includes("\n");
  return withoutUndefined({
    title: isTitle ? summary : undefined,
    description: prose(operation.deprecated === true ? `Deprecated. ${text}` : text),
    annotations: ANNOTATIONS[method],
    input: unlessEmpty(inputs.fields),
    http: withoutUndefined({
      method: method === "GET" && impliedMethod === "GET" ? undefined : method,
      url,
      params: unlessEmpty(params),
      query: unlessEmpty(query),
      headers: unlessEmpty(
        withoutUndefined({ Accept: acceptFor(operation), "Content-Type": body.contentType, ...headers }),
      ),
      cookies: unlessEmpty(cookies),
      ...body.keys,
    }),
  });
}
