import type { Fields } from "@mcpgen/core/support";
import { groupBy } from "../group-by.js";
import { claim, snakeCase } from "../names.js";
import type { Variables } from "../variables.js";
import { credentialsFor, fetchesToken } from "./credentials.js";
import type { Scheme, Security } from "./security.js";
import { type Server, urlTemplate } from "./servers.js";

/** Where one operation goes, and with which credentials. */
export interface Destination {
  server: Server;
  security: Security;
}

const serverKey = ({ server }: Destination): string => `${server.url} ${server.address}`;
const schemeIds = ({ security }: Destination): string[] => security.schemes.map(({ id }) => id).sort();

/** One source for each server and set of credentials, so that a secret goes only where it is asked for. */
export function sourcesFor(
  destinations: readonly Destination[],
  variables: Variables,
): { sources: Fields; names: Map<Destination, string> } {
  const sources: Fields = {};
  const names = new Map<Destination, string>();
  const taken = new Set<string>();
  const isRequired = ({ id }: Scheme): boolean =>
    destinations.every(({ security }) =>
      security.schemes.some((scheme) => scheme.id === id && scheme.isNeeded),
    );
  for (const [rank, onServer] of groupBy(destinations, serverKey).entries()) {
    const { server } = onServer[0];
    const label = rank === 0 ? "" : /^[a-z]+/.exec(server.address?.hostname ?? "")?.[0] || "other";
    const url = urlTemplate(server, label, variables);
    const groups = groupBy(onServer, (destination) =>
      JSON.stringify([schemeIds(destination), destination.security.schemes.some(fetchesToken)]),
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
      for (const destination of group) names.set(destination, name);
    }
  }
  return { sources, names };
}
