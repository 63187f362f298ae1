// Which of an operation's security schemes a source will carry.
import { TOKEN } from "@mcpgen/core/actions";
import { type Fields, own } from "@mcpgen/core/support";
import { fieldsOf, listOf, stringOf, stringsOf } from "../loose.js";
import { follow } from "../references.js";
import type { Description } from "./load.js";
import type { Operation } from "./operation.js";
import { upgradeSchemes } from "./swagger.js";

export interface Scheme {
  id: string;
  written: Fields;
  /** Where its credential goes. */
  in: string;
  name: string;
  scopes: string[];
  /** The description defines no other, so its variables need not say which scheme they are for. */
  isOnly?: boolean;
  /** The operation cannot be called without it. */
  isNeeded?: boolean;
}

export interface Security {
  schemes: Scheme[];
  /** The ids of schemes that it also names, but that are undefined or whose place in the request is taken. */
  passedOver: string[];
}

const AUTHORIZATION: Scheme = {
  id: "authorization",
  written: { type: "apiKey" },
  in: "header",
  name: "Authorization",
  scopes: [],
};

export function declaredSchemes({ root, isSwagger }: Description): Fields {
  return isSwagger
    ? upgradeSchemes(root.securityDefinitions)
    : fieldsOf(fieldsOf(root.components).securitySchemes);
}

/** Whether a parameter is the one that a scheme fills in. */
export function fills(scheme: Scheme, parameter: Fields): boolean {
  return parameter.in === scheme.in && String(parameter.name).toLowerCase() === scheme.name.toLowerCase();
}

/** A source has one Cookie header, so cookies share a place. */
const placeOf = (scheme: Scheme): string =>
  scheme.in === "cookie" ? "cookie" : `${scheme.in} ${scheme.name.toLowerCase()}`;

/** Takes every alternative that fits beside those before it, so the user sets whichever credentials they have. */
export function securityOf(operation: Operation, description: Description): Security {
  const declared = declaredSchemes(description);
  const isOnly = Object.keys(declared).length === 1;
  // OpenAPI 3.2 may name a scheme by its URI.
  const idOf = (name: string): string =>
    Object.hasOwn(declared, name) ? name : name.replace(/^#\/components\/securitySchemes\//, "");
  const requirements = listOf(operation.security).map((requirement) =>
    Object.entries(fieldsOf(requirement)).map(([name, scopes]) => [idOf(name), scopes] as const),
  );
  const passedOver = requirements.flat().flatMap(([id]) => (Object.hasOwn(declared, id) ? [] : id));
  const read = (id: string, scopes: unknown): Scheme | string =>
    readScheme({ id, written: follow(declared[id], description.resolve), scopes: stringsOf(scopes), isOnly });
  const alternatives = requirements.map((entries) =>
    entries.flatMap(([id, scopes]) => (passedOver.includes(id) ? [] : read(id, scopes))),
  );
  const usable = alternatives.filter((schemes): schemes is Scheme[] =>
    schemes.every((scheme) => typeof scheme !== "string"),
  );
  const [problem] = alternatives.flat().filter((scheme) => typeof scheme === "string");
  if (usable.length === 0 && problem) throw new Error(problem);

  const schemes: Scheme[] = [];
  const isTaken = ({ id }: Scheme): boolean => schemes.some((scheme) => scheme.id === id);
  const taken = usable.filter((alternative) => {
    const added = alternative.filter((scheme) => !isTaken(scheme));
    const fits = !added.some((scheme) => schemes.some((other) => placeOf(other) === placeOf(scheme)));
    if (fits) schemes.push(...added);
    else passedOver.push(...added.map(({ id }) => id));
    return fits;
  });
  for (const scheme of schemes)
    scheme.isNeeded = taken.every((each) => each.some(({ id }) => id === scheme.id));

  // A credential that is described as a parameter still belongs in a secret, and not with the model.
  const keys = Object.keys(declared).flatMap((id) =>
    own(declared[id], "type") === "apiKey" ? read(id, []) : [],
  );
  for (const key of [...keys, AUTHORIZATION].filter((scheme) => typeof scheme !== "string")) {
    const isAsked = operation.parameters.some((parameter) => fills(key, parameter));
    if (isAsked && !schemes.some((scheme) => placeOf(scheme) === placeOf(key))) schemes.push(key);
  }
  return { schemes, passedOver };
}

/** The scheme, or why it cannot be used. */
function readScheme(scheme: Omit<Scheme, "in" | "name">): Scheme | string {
  const { id, written } = scheme;
  const { type } = written;
  const inHeader = { ...scheme, in: "header", name: "Authorization" };
  if (type === "oauth2" || type === "openIdConnect") return inHeader;
  if (type === "http") {
    const kind = stringOf(written.scheme) ?? "";
    const isUsable = TOKEN.test(kind) && !/^(digest|negotiate|ntlm)$/i.test(kind);
    return isUsable ? inHeader : `It needs HTTP ${kind} authentication, which the http action cannot do.`;
  }
  const [place, name = ""] = [String(written.in), stringOf(written.name)];
  const isNamed = place === "query" ? name !== "" : ["header", "cookie"].includes(place) && TOKEN.test(name);
  if (type === "apiKey" && isNamed && name !== "__proto__") return { ...scheme, in: place, name };
  if (type === "mutualTLS") return "It needs a client certificate, which the http action cannot send.";
  return `It needs the security scheme "${id}", which the description does not define in full.`;
}
