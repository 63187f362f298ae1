import { withoutUndefined } from "@mcpgen/core/support";
import { fieldsOf, listOf, stringOf, stringsOf } from "../loose.js";
import { envPlaceholder, prose, withSentence } from "../text.js";
import type { Variables } from "../variables.js";

const VARIABLE = /\{([^{}]+)\}/g;

export interface Server {
  /** As written. */
  url: string;
  variables: Map<string, { default?: string; description?: string }>;
  /** With each variable at its default. Undefined when that is no full URL. */
  address: URL | undefined;
}

/** The first server that speaks HTTP, or its twin with TLS. `from` is where the description was downloaded. */
export function serverOf(servers: unknown, from: URL | undefined): Server {
  const listed = listOf(servers).map((entry): Server => {
    const { url: written, variables: declared } = fieldsOf(entry);
    let url = (stringOf(written) ?? "/").trim();
    if (url.startsWith("//")) url = (from?.protocol ?? "https:") + url;
    else if (/^(localhost|[\w-]+(\.[\w-]+)+)(:\d+)?(\/|$)/.test(url)) url = `https://${url}`;
    const variables: Server["variables"] = new Map();
    for (const [, name = ""] of url.matchAll(VARIABLE)) {
      const variable = fieldsOf(fieldsOf(declared)[name]);
      const choices = stringsOf(variable.enum);
      const about = prose(variable.description, 200) ?? `The ${name} in the API's URL.`;
      variables.set(name, {
        description: choices.length > 1 ? withSentence(about, `One of ${choices.join(", ")}.`) : about,
        default: variable.default === "" ? "" : (stringOf(variable.default) ?? choices[0]),
      });
    }
    const filled = url.replace(VARIABLE, (_, name: string) => variables.get(name)?.default ?? "0");
    const address = URL.parse(filled, from?.href) ?? undefined;
    if (address && !URL.canParse(filled) && !url.startsWith("{"))
      url = new URL(url, from).href.replaceAll("%7B", "{").replaceAll("%7D", "}");
    return { url: url.replace(/\/+$/, ""), variables, address };
  });
  if (listed.length === 0) return serverOf([{ url: "/" }], from);
  const usable = listed.find(({ address, url }) =>
    address ? /^https?:$/.test(address.protocol) : !url.includes("://"),
  );
  if (!usable) throw new Error(`Its server, ${listed[0]?.url}, is not an http or https URL.`);
  return listed.find(({ url }) => url === usable.url.replace(/^http:/, "https:")) ?? usable;
}

/** The template of a source's `url`. `label` tells further servers from the main one. */
export function urlTemplate(server: Server, label: string, variables: Variables): string {
  const { url, address } = server;
  if (address && server.variables.size === 0) {
    const variable = { description: `The base URL of the ${label && `${label} `}API.`, default: url };
    return envPlaceholder(variables.declare(`url ${url}`, `${label} url`, variable));
  }
  const template = url.replace(/\{([^{}]+)\}|[{}\\]/g, (found, name?: string) => {
    if (name === undefined) return encodeURIComponent(found);
    const variable = withoutUndefined({ ...server.variables.get(name) });
    return envPlaceholder(variables.declare(`variable ${name} ${variable.default}`, name, variable));
  });
  if (address || url.startsWith("{")) return template;
  const description = "Where the API runs, such as https://api.example.com.";
  const origin = envPlaceholder(variables.declare("origin", "url", { description }));
  return origin + template.replace(/^\.?\/?(?=.)/, "/");
}
