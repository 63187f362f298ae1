import type { Fields } from "@mcpgen/core/support/values";
import { groupBy } from "../group-by.js";
import { claim, snakeCase } from "../names.js";
import type { Variables } from "../variables.js";
import { credentialsFor, fetchesToken } from "./credentials.js";
import type { Scheme, Security } from "./security.js";
import { type Server, urlTemplate } from "./servers.js";

/** Where one operation goes, and with which credentials. */
export interface Route {
  server: Server;
  security: Security;
}

const serverKey = ({ server }: Route): string => `${server.url} ${server.address}`;
const schemeIds = ({ security }: Route): string[] => security.schemes.map(({ id }) => id).sort();

/** One source for each server and set of credentials, so that a secret goes only where it is asked for. */
export function sourcesFor(
  routes: readonly Route[],
  variables: Variables,
): { sources: Fields; names: Map<Route, string> } {
  const sources: Fields = {};
  const names = new Map<Route, string>();
  const taken = new Set<string>();
  const isRequired = ({ id }: Scheme): boolean =>
    routes.every(({ security }) => security.schemes.some((scheme) => scheme.id === id && scheme.isNeeded));
  for (const [rank, onServer] of groupBy(routes, serverKey).entries()) {
    const { server } = onServer[0];
    const label = rank === 0 ? "" : /^[a-z]+/.exec(server.address?.hostname ?? "")?.[0] || "other";
    const url = urlTemplate(server, label, variables);
    const groups = groupBy(onServer, (route) =>
      JSON.stringify([schemeIds(route), route.security.schemes.some(fetchesToken)]),
    );
    for (const group of groups) {
      const access = groups.length === 1 ? "" : schemeIds(group[0]).join(" ") || "public";
      const name = claim(snakeCase(`${label} ${access}`) || "api", taken);
      const used = group.flatMap(({ security }) => security.schemes);
      const schemes = group[0].security.schemes.map((scheme) => ({
        ...scheme,
        scopes: [...new Set(used.flatMap(({ id, scopes }) => (id === scheme.id ? scopes : [])))],
      }));
      sources[name] = {
        type: "http",
        url,
        ...credentialsFor(schemes, isRequired, server.address, variables),
      };
      for (const route of group) names.set(route, name);
    }
  }
  return { sources, names };
}
