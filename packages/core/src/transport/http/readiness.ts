import type { SourceType } from "../../actions/action.js";
import { SOURCE_TYPES } from "../../actions/index.js";
import type { Runtime } from "../../call/call.js";
import { inBackground } from "../../server/background.js";
import type { Host } from "../../server/request.js";
import type { Source } from "../../spec/source.js";
import { messageOf, own } from "../../support/values.js";

/** /readyz needs no token, so it must not be a way to hammer the sources. */
const REUSE_MS = 1000;

export type SourceStates = Record<string, "up" | "down">;

/** Probes the sources. Why one is down goes to the log, once, and not to whoever asks. */
export class Readiness {
  private latest: Promise<SourceStates> | undefined;
  private readonly down = new Set<string>();

  constructor(private readonly host: Host) {}

  check(): Promise<SourceStates> {
    const { runtime } = this.host.catalog;
    this.latest ??= Promise.all(runtime.sources.map((source) => this.probe(source, runtime))).then(
      (states) => {
        setTimeout(() => {
          this.latest = undefined;
        }, REUSE_MS).unref();
        return Object.fromEntries(states.flat());
      },
    );
    return this.latest;
  }

  private async probe(source: Source, runtime: Runtime): Promise<[string, "up" | "down"][]> {
    const { name } = source;
    const { probe } = own(SOURCE_TYPES, source.type) as SourceType<unknown>;
    if (!probe) return [];
    try {
      await inBackground(runtime, (call) => probe(source, call));
      if (this.down.delete(name)) runtime.log("info", `The source "${name}" is usable again`);
      return [[name, "up"]];
    } catch (error) {
      if (!this.down.has(name))
        runtime.log("warn", `The source "${name}" is not usable: ${messageOf(error)}`);
      this.down.add(name);
      return [[name, "down"]];
    }
  }
}
