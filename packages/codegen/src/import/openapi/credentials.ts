import { type Fields, withoutUndefined } from "@mcpgen/core/support";
import { fieldsOf, stringOf, unlessEmpty } from "../loose.js";
import { snakeCase } from "../names.js";
import { envPlaceholder, literal, prose } from "../text.js";
import type { Variables } from "../variables.js";
import type { Scheme } from "./security.js";

const KEY = /(?<![a-z])(api)?(key|token|secret)(?![a-z])/i;
const AS_USER = /\b(as|for|in) (the |your |a )?([\w-]+ ){0,3}user/i;
const NAMES_A_PERSON = /user|e-?mail|login|password|\bs?id\b/i;

/** Whether the text about a Basic scheme says that the user name is a key, or speaks of nothing but a key. */
function takesKeyAsUser(text: string): boolean {
  if (!NAMES_A_PERSON.test(text)) return KEY.test(text);
  return text.split(/[.,;\n]|\band\b/).some((clause) => KEY.test(clause) && AS_USER.test(clause));
}

/** The `auth`, `headers` and `query` of a source, with a variable for each credential. */
export function credentialsFor(
  schemes: readonly Scheme[],
  isRequired: (scheme: Scheme) => boolean,
  base: URL | undefined,
  variables: Variables,
): Fields {
  const headers: Record<string, string> = {};
  const query: Record<string, string> = {};
  let auth: Fields | undefined;
  for (const scheme of schemes) {
    const { id, written, name } = scheme;
    const stem = scheme.isOnly ? "" : snakeCase(id);
    const secret = (word: string, description: string, isSecret = true): string => {
      const variable = {
        description,
        secret: isSecret || undefined,
        optional: !isRequired(scheme) || undefined,
      };
      return envPlaceholder(
        variables.declare(`${word} of ${id}`, `${stem} ${word}`, withoutUndefined(variable)),
      );
    };
    const about = (otherwise: string): string =>
      prose(prose(written.description)?.split("\n\n")[0], 200) ?? otherwise;
    const kind = written.type === "http" ? String(written.scheme) : "bearer";
    const tokenUrl = fetchesToken(scheme) && tokenUrlOf(written, base);
    if (written.type === "apiKey") {
      const value = secret(
        scheme.isOnly ? "api key" : "",
        about(`The value of the ${name} ${scheme.in === "query" ? "query parameter" : scheme.in}.`),
      );
      if (scheme.in === "cookie")
        headers.Cookie = [headers.Cookie ?? [], `${name}=${value}`].flat().join("; ");
      else (scheme.in === "query" ? query : headers)[name] = value;
    } else if (tokenUrl) {
      const endpoint = { description: "The OAuth token endpoint.", default: tokenUrl };
      const oauth2 = {
        tokenUrl: envPlaceholder(variables.declare(`token url of ${id}`, `${stem} token url`, endpoint)),
        clientId: secret("client id", "The OAuth client's id.", false),
        clientSecret: secret("client secret", "The OAuth client's secret."),
        scopes: unlessEmpty(scheme.scopes.map(literal)),
      };
      auth = { oauth2: withoutUndefined(oauth2) };
    } else if (/^basic$/i.test(kind)) {
      // Where the description does not say so, the http action still masks a name that comes with no password.
      const isKey = takesKeyAsUser(stringOf(written.description) ?? "");
      const password = { description: "The password, if there is one.", secret: true, optional: true };
      const basic = {
        user: secret(
          "user",
          isKey ? "The API key, which is sent as the user name." : about("The user name."),
          isKey,
        ),
        password: envPlaceholder(variables.declare(`password of ${id}`, `${stem} password`, password)),
      };
      auth = { basic };
    } else if (/^bearer$/i.test(kind)) {
      auth = { bearer: secret("token", about("An access token.")) };
    } else {
      headers.Authorization = `${kind} ${secret("token", about(`What follows "${kind}" in the Authorization header.`))}`;
    }
  }
  return withoutUndefined({ auth, headers: unlessEmpty(headers), query: unlessEmpty(query) });
}

/**
 * Otherwise the user brings a token. One from another flow may act for a person, and fetching one
 * would fail the calls of a user who has set only an alternative credential.
 */
export function fetchesToken({ written, isNeeded = false }: Scheme): boolean {
  const flows = Object.keys(fieldsOf(written.flows)).filter((flow) => !flow.startsWith("x-"));
  return isNeeded && flows.join() === "clientCredentials";
}

function tokenUrlOf({ flows }: Fields, base: URL | undefined): string | undefined {
  const written = stringOf(fieldsOf(fieldsOf(flows).clientCredentials).tokenUrl);
  return written && URL.parse(written, base?.href)?.href;
}
