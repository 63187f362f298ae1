import { TOKEN } from "@mcpgen/core/actions";
import { type Fields, isJsonType, own, withoutUndefined } from "@mcpgen/core/support";
import type { Inputs } from "../inputs.js";
import { fieldsOf, listOf, stringOf } from "../loose.js";
import type { Resolve } from "../references.js";
import { convertSchema } from "../schema/convert.js";
import { placeholder, reference } from "../text.js";
import { mediaOf } from "./media.js";
import { querystringFor } from "./querystring.js";
import { asJson, cookieEntry, formEntry, headerEntry, joined, pathStyle } from "./styles.js";

/** Set by the body, the security scheme or the connection, never by a caller. */
const MANAGED_HEADER =
  /^(accept|accept-encoding|authorization|connection|content-length|content-type|host|transfer-encoding)$/i;

const PLACES = {
  query: { key: "query", entry: formEntry },
  header: { key: "headers", entry: headerEntry },
  cookie: { key: "cookies", entry: cookieEntry },
} as const;

export interface Request {
  url: string;
  params: Fields;
  query: Fields;
  headers: Fields;
  cookies: Fields;
}

/** Declares an input for each parameter, and returns the keys of the http action that send them. */
export function requestFor(
  path: string,
  parameters: readonly Fields[],
  inputs: Inputs,
  resolve: Resolve,
): Request {
  const request: Request = { url: "", params: {}, query: {}, headers: {}, cookies: {} };
  const declare = (parameter: Fields): { name: string; schema: Fields; whole?: string } => {
    const [media] = mediaOf(parameter);
    const schema = parameterSchema(parameter, media?.schema ?? parameter.schema, resolve);
    const required = parameter.in === "path" || parameter.required === true;
    const name = inputs.add(String(parameter.name), String(parameter.in), schema, required);
    return { name, schema, whole: media && (isJsonType(media.essence) ? asJson(name) : placeholder(name)) };
  };

  const filled = new Map<string, string>();
  const fill = (variable: string): string => {
    const wanted = variable.replace(/^\+|[+*]$/g, "");
    const declared = parameters.find(
      (each) => each.in === "path" && [variable, wanted].includes(String(each.name)),
    );
    const parameter: Fields = { ...declared, name: wanted, in: "path" };
    const { name, schema, whole } = declare(parameter);
    if (wanted !== variable || parameter["x-multi-segment"] === true)
      return `{{segments ${reference(name)}}}`;
    const text = whole ?? joined(name, parameter.style);
    const style = text === undefined && pathStyle(schema, parameter);
    if (parameter.style === "matrix" && name !== wanted)
      throw new Error(`The matrix parameter "${wanted}" has a name that an input cannot have.`);
    if (style) request.params[name] = style;
    return text ?? placeholder(name);
  };
  // A fragment only keeps two operations on one path apart.
  request.url = `/${path.replace(/^\/|#.*/gs, "")}`.replace(
    /\{([^{}]+)\}|[{}\\\s]/g,
    (found, variable?: string) => {
      if (variable === undefined) return encodeURIComponent(found);
      if (!filled.has(variable)) filled.set(variable, fill(variable));
      return String(filled.get(variable));
    },
  );

  for (const parameter of parameters.filter((each) => each.in !== "path")) {
    const [wireName, place] = [stringOf(parameter.name), String(parameter.in)];
    if (place === "querystring") {
      const query = querystringFor(parameter, inputs, resolve);
      if (typeof query === "string") request.url += `${request.url.includes("?") ? "&" : "?"}${query}`;
      else Object.assign(request.query, query);
      continue;
    }
    if (wireName === undefined) throw new Error("A parameter has no name.");
    if (!Object.hasOwn(PLACES, place))
      throw new Error(`The parameter "${wireName}" is in "${place}", which is no part of a request.`);
    if (place === "header" && MANAGED_HEADER.test(wireName)) continue;
    if (wireName === "__proto__" || (place !== "query" && !TOKEN.test(wireName)))
      throw new Error(`"${wireName}" cannot be the name of a ${place} parameter.`);
    const { key, entry } = PLACES[place as keyof typeof PLACES];
    const { name, schema, whole } = declare(parameter);
    request[key][wireName] = whole ?? entry(name, schema, parameter);
  }
  return request;
}

function parameterSchema(parameter: Fields, written: unknown, resolve: Resolve): Fields {
  const { description, deprecated, examples } = parameter;
  const example = parameter.example ?? own(Object.values(fieldsOf(examples))[0], "dataValue");
  const beside = withoutUndefined({ description: stringOf(description), example, deprecated });
  const schema = convertSchema({ allOf: [written ?? { type: "string" }], ...beside }, resolve);
  // Outside a body, null is the same as leaving the value out.
  const types = listOf(schema.type).filter((type) => type !== "null");
  if (types.length > 0) schema.type = types.length === 1 ? types[0] : types;
  if (Array.isArray(schema.enum)) schema.enum = schema.enum.filter((value) => value !== null);
  return schema;
}
