// Keeps URLs that callers and upstreams name away from hosts and addresses that the author did not allow.
import { type LookupAddress, lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import { domainToASCII } from "node:url";
import ipaddr from "ipaddr.js";
import { Failure } from "../../support/failure.js";

export function isAllowedHost(hostname: string, patterns: readonly string[]): boolean {
  const host = hostname.replace(/\.$/, "");
  return patterns.some((pattern) => {
    if (pattern === "*") return true;
    if (pattern.startsWith("*.")) return host.endsWith(`.${domainToASCII(pattern.slice(2))}`);
    return host === domainToASCII(pattern);
  });
}

/** Only ordinary unicast addresses are public. Every reserved range, mapped or tunnelled ones too, is not. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  const global = parsed.kind() === "ipv4" || parsed.match(ipaddr.parseCIDR("2000::/3"));
  return global && parsed.range() === "unicast";
}

export function privateAddressFailure(host: string): Failure {
  return new Failure(
    `${host} is a private, loopback or link-local address, which this server does not contact. Use a public URL, or set "allowPrivate: true" on the source.`,
  );
}

/** Checks the addresses at the moment of connecting, so that a name cannot resolve differently afterwards. */
export const publicLookup: LookupFunction = (hostname, options, done) => {
  lookup(hostname, { ...options, all: true }, (error, addresses: LookupAddress[]) => {
    const first = addresses?.[0];
    if (error || !first) done(error, []);
    else if (!addresses.every(({ address }) => isPublicAddress(address)))
      done(privateAddressFailure(hostname), []);
    else if (options.all) done(null, addresses);
    else done(null, first.address, first.family);
  });
};
