// Each driver ignores the TLS options of other clients, and would then connect in the clear. So they are read here.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Source } from "../../spec/source.js";
import { codeOf, own } from "../../support/values.js";
import { unusable } from "./errors.js";
import { isTlsOption, plainName } from "./url.js";

type Mode = "disable" | "require" | "verify-ca" | "verify-full";

export interface Tls {
  mode: Mode;
  /** The content of each PEM file. */
  files: { ca?: string; cert?: string; key?: string };
}

/** PostgreSQL's names, which mean what they do to psql, then MySQL's and node-postgres'. */
const MODES: Readonly<Record<string, Mode>> = {
  disable: "disable",
  require: "require",
  "verify-ca": "verify-ca",
  "verify-full": "verify-full",
  disabled: "disable",
  required: "require",
  "verify-identity": "verify-full",
  "no-verify": "require",
  true: "verify-full",
  false: "disable",
};

const FILES: Readonly<Record<string, keyof Tls["files"]>> = {
  sslrootcert: "ca",
  sslca: "ca",
  sslcert: "cert",
  sslkey: "key",
};

/** Takes the TLS options out of a URL's query, but for those that are for the driver. `tls` is undefined when it has none. */
export function splitTls(
  url: string,
  source: Source,
  isForDriver?: (name: string, value: string) => boolean,
): { url: string; tls: Tls | undefined } {
  // By hand, because the URL of a Unix socket may have no host, and then does not parse.
  const [address = "", ...query] = url.split("?");
  const kept: string[] = [];
  const files: Tls["files"] = {};
  let mode: Mode | undefined;
  for (const pair of query.join("?").split("&")) {
    const [name = "", value = ""] = [...new URLSearchParams(pair)][0] ?? [];
    const option = plainName(name);
    const file = own(FILES, option) as keyof Tls["files"] | undefined;
    if (!isTlsOption(name) || isForDriver?.(name, value)) {
      kept.push(pair);
    } else if (file) {
      files[file] = file === "ca" && value === "system" ? undefined : readPem(value, name, source);
    } else {
      const named = /^ssl(mode)?$/.test(option) && own(MODES, value.toLowerCase().replace("_", "-"));
      if (!named) {
        throw unusable(
          source.name,
          `its URL's "${name}" is not understood; write sslmode=verify-full, verify-ca, require or disable`,
        );
      }
      mode = named as Mode;
    }
  }
  // A file asks for TLS, and an authority is named so that it is checked.
  if (Object.keys(files).length > 0) mode ??= "verify-full";
  if (mode === "require" && "ca" in files) mode = files.ca === undefined ? "verify-full" : "verify-ca";
  return { url: [address, kept.join("&")].filter(Boolean).join("?"), tls: mode && { mode, files } };
}

function readPem(path: string, option: string, source: Source): string {
  try {
    return readFileSync(resolve(dirname(source.definedIn), path), "utf8");
  } catch (error) {
    throw unusable(
      source.name,
      `the file "${path}" of its URL's "${option}" cannot be read (${codeOf(error)})`,
    );
  }
}
