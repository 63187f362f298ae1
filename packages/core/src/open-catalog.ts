// From a path to a catalog: the manifest with its variables, ready to be listed and called.

import type { McpServer } from "@modelcontextprotocol/server";
import type { LoadOptions } from "./api/app.js";
import { ManifestError } from "./api/diagnostics.js";
import type { Interceptor, Runtime } from "./call/call.js";
import { Connections } from "./call/connections.js";
import { isShortSecret, Secrets } from "./call/secrets.js";
import { missingMessage, resolveEnv, splitVariables } from "./manifest/env.js";
import type { Reading } from "./manifest/read.js";
import { fileDiagnostic } from "./manifest/text-file.js";
import { Catalog } from "./operation/catalog.js";
import { type Choice, idleGlobs, selectOperations } from "./operation/selection.js";
import { fillSetting } from "./server/setting.js";
import { stateKeysOf } from "./store/records/keys.js";
import { LazyRecordStore } from "./store/records/store.js";
import type { Log } from "./support/log.js";
import { lazy } from "./support/values.js";
import { loadFunctions } from "./template/functions/load.js";

export interface OpenOptions extends LoadOptions, Choice {
  dotenv?: string;
  /** The folder of `.env`, where that is not the manifest's. */
  envFolder?: string;
  /** Go on when required variables are unset, for commands that only describe. */
  allowMissingEnv?: boolean;
  intercept?: Interceptor;
  relocate?: Runtime["relocate"];
  program?: Runtime["program"];
  /** Nothing real is contacted, so the state folder is neither read nor written. */
  isRehearsal?: boolean;
  /** Whoever opens it may register more on its servers, also while they serve. */
  listsMayChange?: boolean;
  /** Gets each new server, to register more on it. */
  extend?: (server: McpServer) => void;
}

/** Takes a path, or a manifest that is already read. Rejects with a ManifestError. */
export async function openCatalog(from: string | Reading, options: OpenOptions): Promise<Catalog> {
  const { handlers = {}, intercept, relocate } = options;
  const { manifest, files, diagnostics } =
    typeof from === "string"
      ? (await import("./manifest/read.js")).readManifest(from, Object.keys(handlers))
      : from;
  if (manifest === undefined || diagnostics.length > 0) throw new ManifestError(diagnostics);

  const env = await resolveEnv(manifest, options);
  // Over HTTP each request brings its header variables.
  const unset = env.missing.filter(({ header }) => header === undefined);
  const missing = (options.allowMissingEnv || env.diagnostics.length > 0 ? [] : unset).map((variable) => {
    const { name, definedIn } = variable;
    const [rule, message] = ["missing-env", missingMessage(variable)];
    const placed = files.get(definedIn)?.diagnostic({ path: ["env", name], onKey: true, rule, message });
    return placed ?? fileDiagnostic(definedIn, rule, message);
  });
  if (env.diagnostics.length + missing.length > 0) throw new ManifestError([...env.diagnostics, ...missing]);

  await loadFunctions([manifest.sources, manifest.server]);
  const secrets = new Secrets(env.secrets);
  const log: Log = (level, message, fields) =>
    options.log?.(level, secrets.mask(message), secrets.maskData(fields));
  const runtime: Runtime = {
    ...splitVariables(manifest, env.values),
    sources: manifest.sources,
    handlers,
    secrets,
    connections: new Connections(),
    records: new LazyRecordStore({
      server: manifest.name,
      stateKeys: lazy(() => stateKeysOf(fillSetting(manifest.server?.stateKey, runtime))),
      usesFolder: !options.isRehearsal,
      log,
    }),
    log,
    intercept,
    isRehearsal: options.isRehearsal,
    relocate,
    program: options.program,
  };
  for (const { name, secret } of manifest.env) {
    if (!secret || !isShortSecret(env.values[name]?.trim() ?? "")) continue;
    // Not through `log`, whose masking would show which of these words is the secret.
    options.log?.(
      "warn",
      `The secret ${name} is so short that the same text in ordinary data becomes *** too. Use a longer one, or remove "secret: true" if it is none, as a user name is not.`,
    );
  }
  for (const glob of idleGlobs(manifest, options))
    log("warn", `"${glob}" matches no tool, resource or prompt. Check --only and --exclude.`);
  return new Catalog(selectOperations(manifest, options), runtime);
}
