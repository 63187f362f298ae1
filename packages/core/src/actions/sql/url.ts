// What the URLs of network databases have in common. No message here may quote a value: it could be a password.

const ENCODE =
  "percent-encode marks in the user name and password: # as %23, / as %2F, ? as %3F, @ as %40 and % as %25";

/** A URL's query, sorted into what the driver can do with it. */
export interface UrlOptions {
  /** The names of the options that do nothing. */
  ignored: string[];
}

/** Case, dashes and underscores vary between clients. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

export const isTlsOption = (name: string): boolean => /ssl|tls/.test(plainName(name));

/** By hand, because the URL of a Unix socket may have no host, and then does not parse. */
export function splitUrl(url: string): { address: string; options: [name: string, value: string][] } {
  const [, address = "", query = ""] = /^([^?#]*)\??([^#]*)/.exec(url) ?? [];
  return { address, options: [...new URLSearchParams(query)] };
}

/** What follows the first /, ? or #, when an @ in it may be the real end of a password. */
function strayPart(url: string): string | undefined {
  return /^[^/]*\/\/[^/?#]*:[^/?#]*([/?#].*@.*)/s.exec(url)?.[1];
}

/** Why a URL cannot be used. A raw mark in a password would make a host or a database of its pieces. */
export function urlFault(url: string): string | undefined {
  const isCut = /#.*@|^[^?]*@[^?]*[:/]|[?&][^=]*@/s.test(strayPart(url) ?? "");
  if (!isCut && (URL.canParse(url) || URL.canParse(url.replace("@/", "@host/")))) return undefined;
  return /\/\/([^/?#]*@)?[^/?#@]*,[^@]*$/.test(url)
    ? "its URL names several hosts; name one"
    : `its URL is not valid; check the port, and ${ENCODE}`;
}

/** For a URL whose credentials cannot be decoded. */
export const BAD_ESCAPE = `its URL is not valid; ${ENCODE}`;

/** Replaces the cause of a failure to connect, which might quote a piece of the password, when the URL may be cut. */
export function suspectedFault(url: string): string | undefined {
  const stray = strayPart(url)?.replace(/(?<=^\/[^?@]+\?(.*&)?)(user|password|application_name)=[^&]*/g, "");
  return stray?.includes("@") ? `its URL has an @ after what reads as its host; ${ENCODE}` : undefined;
}

const ADVICE: readonly [RegExp, string][] = [
  [/^(connectionlimit|pool(size|max.*)?|max(imum)?poolsize)$/, 'Set the source\'s "maxConnections".'],
  [/^(pool|socket|read|write)timeout$/, 'Set the tool\'s "timeout".'],
  [/^(readonly|targetsessionattrs)$/, 'Name the host that you mean, and use the source\'s "writable".'],
  [
    /^((server|connection)?timezone|loc)$/,
    "Set the session's zone with time_zone=%2B00:00 or time_zone=UTC.",
  ],
];

export function ignoredOption(name: string): string {
  const advice = ADVICE.find(([pattern]) => pattern.test(plainName(name)))?.[1] ?? "Remove it.";
  return `The URL's option "${name}" does nothing here. ${advice}`;
}
