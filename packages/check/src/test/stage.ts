import { loadFunctions } from "@mcpgen/core/languages";
import {
  type Manifest,
  ManifestError,
  operationsOf,
  type Reading,
  resolveEnv,
  type Step,
  worksIn,
} from "@mcpgen/core/manifest";
import { type Interceptor, type OpenOptions, openService, type Service } from "@mcpgen/core/serving";
import { canonicalJson, type Log } from "@mcpgen/core/support";
import { Scratch } from "./scratch.js";
import { standIns } from "./stand-ins.js";

export interface StageOptions extends Pick<OpenOptions, "handlers" | "extend"> {
  /** Run what has no mock against the real upstream. Every required variable must then be set. */
  live?: boolean;
  /** A file of variables that wins over the `.env` beside the manifest. */
  dotenv?: string;
}

/** A cache would answer in place of a mock, and `server` names a real store and a real audit file. */
function dropOutsideState(manifest: Manifest): void {
  const works = [manifest.defaults, ...operationsOf(manifest).map(({ spec }) => spec)].flatMap((work) =>
    worksIn(work as Step),
  );
  for (const { work } of works) Reflect.deleteProperty(work, "cache");
  // With --live it opens the stored credentials.
  const stateKey = manifest.server?.stateKey;
  if (stateKey) manifest.server = { stateKey };
  else Reflect.deleteProperty(manifest, "server");
}

/** The servers that one manifest's tests call: one for each set of variables, all on the same scratch copies. */
export class Stage {
  private readonly scratch = new Scratch();
  private readonly services = new Map<string, Service>();

  constructor(
    private readonly reading: Reading & { manifest: Manifest },
    private readonly options: StageOptions,
    private readonly hooks: { intercept: Interceptor; log: Log },
  ) {}

  async serviceFor(env: Readonly<Record<string, string>> = {}): Promise<Service> {
    const key = canonicalJson(env);
    const service = this.services.get(key) ?? (await this.open(env));
    this.services.set(key, service);
    return service;
  }

  async close(): Promise<void> {
    await Promise.all([...this.services.values()].map((service) => service.close()));
    await this.scratch.remove();
  }

  private async open(given: Readonly<Record<string, string>>): Promise<Service> {
    const { reading, scratch, hooks } = this;
    const { live, dotenv, handlers, extend } = this.options;
    const { values, missing, diagnostics } = await resolveEnv(reading.manifest, { env: given, dotenv });
    if (diagnostics.length > 0) throw new ManifestError(diagnostics);
    const env = { ...values, ...standIns(reading.manifest, live ? [] : missing.map(({ name }) => name)) };
    // Paths are rendered before any operation runs.
    await loadFunctions(reading.manifest);
    const manifest = await scratch.moveInto(reading.manifest, env);
    dropOutsideState(manifest);
    const { log, intercept } = hooks;
    return openService(
      { ...reading, manifest },
      { env, log, intercept, handlers, extend, relocate: scratch.relocate, isRehearsal: !live },
    );
  }
}
