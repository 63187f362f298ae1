// What the worker keeps between calls, so that it is sent once.
import { type HandlerJob, isNativeModule, parseReference } from "@mcpgen/core/actions";
import { HandlerModules, type Runtime } from "@mcpgen/core/serving";
import { type Fields, keepIntegers, mapValues, own } from "@mcpgen/core/support";
import type { Post, RunMessage, ToWorker } from "../messages.js";
import { menuOf } from "./sources.js";
import type { WorkerProgram } from "./supervisor.js";

/** Long enough that the items of an `each` share one copy of the earlier steps. */
const STEPS_MS = 1000;
const LONG_TEXT = 4096;

/** Node loads `.mjs` and `.cjs` by itself, except under hot reload, and a bundle is compiled already. */
export function needsCompiler({ reference, site: { runtime } }: HandlerJob): boolean {
  if (own(runtime.handlers, reference)) return false;
  return runtime.importModule !== undefined || !isNativeModule(parseReference(reference).module ?? "");
}

export class Kept {
  private lastKey = 0;
  private readonly posts = new WeakMap<HandlerJob["site"], Map<string, number>>();
  private readonly runtimes = new Map<number, WeakRef<Runtime>>();
  private readonly versions = new WeakMap<HandlerModules, number>();
  private readonly results = new Map<unknown, number>();
  private readonly collected = new FinalizationRegistry<number>((key) => {
    this.runtimes.delete(key);
    this.send({ type: "forget", keys: [key] });
  });

  constructor(
    private readonly send: (message: ToWorker) => void,
    private readonly bundled: WorkerProgram["bundled"],
  ) {}

  post(job: HandlerJob): number {
    const { reference, site, call, scope } = job;
    const known = this.posts.get(site)?.get(reference);
    if (known !== undefined) return known;
    const { runtime, dir } = site;
    const key = this.keep({
      reference,
      dir,
      bundled: this.bundled?.get(own(runtime.handlers, reference)),
      version: this.version(runtime),
      needsCompiler: needsCompiler(job),
      env: runtime.env,
      sources: menuOf(call, scope),
    } satisfies Post);
    this.posts.set(site, (this.posts.get(site) ?? new Map<string, number>()).set(reference, key));
    this.runtimes.set(key, new WeakRef(runtime));
    this.collected.register(site, key);
    return key;
  }

  runtimeOf(post: number): Runtime | undefined {
    return this.runtimes.get(post)?.deref();
  }

  steps(steps: Fields | undefined): Pick<RunMessage, "steps" | "kept"> {
    if (!steps) return {};
    const kept: RunMessage["kept"] = [];
    const small = mapValues(steps, (value, step) => {
      const mayBeLarge = typeof value === "string" ? value.length > LONG_TEXT : value instanceof Object;
      if (!mayBeLarge) return value;
      kept.push([step, this.result(value)]);
      return null;
    });
    return { steps: keepIntegers(steps, small), kept };
  }

  private result(value: unknown): number {
    if (this.results.size === 0) setTimeout(() => this.forgetResults(), STEPS_MS).unref();
    const key = this.results.get(value) ?? this.keep(value);
    this.results.set(value, key);
    return key;
  }

  private forgetResults(): void {
    this.send({ type: "forget", keys: [...this.results.values()] });
    this.results.clear();
  }

  private version({ importModule }: Runtime): number | undefined {
    const version = importModule && HandlerModules.behind(importModule);
    if (!version || this.versions.has(version)) return version && this.versions.get(version);
    const key = ++this.lastKey;
    this.versions.set(version, key);
    this.send({ type: "version", key, modules: [...version.modules] });
    version.onRetired = () => this.send({ type: "forget", keys: [key] });
    return key;
  }

  private keep(value: unknown): number {
    this.send({ type: "keep", key: ++this.lastKey, value });
    return this.lastKey;
  }
}
