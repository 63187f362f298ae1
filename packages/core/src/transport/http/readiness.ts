import { typeOf } from "../../actions/index.js";
import type { Runtime } from "../../call/call.js";
import { faultIn, Health } from "../../call/health.js";
import { inBackground } from "../../server/background.js";
import type { ServiceContext } from "../../server/request.js";
import type { Source } from "../../spec/source.js";
import { messageOf } from "../../support/values.js";

/** /readyz needs no token, so it must not be a way to hammer the sources. */
const REUSE_MS = 1000;

export type SourceStates = Record<string, "up" | "down">;

/** Probes the sources. Why one is down goes to the log, once, and not to whoever asks. */
export class Readiness {
  private latest: Promise<SourceStates> | undefined;

  constructor(private readonly service: ServiceContext) {}

  check(): Promise<SourceStates> {
    this.latest ??= probeAll(this.service.catalog.runtime).finally(() =>
      setTimeout(() => {
        this.latest = undefined;
      }, REUSE_MS).unref(),
    );
    return this.latest;
  }

  isReady(states: SourceStates): boolean {
    return this.service.catalog.runtime.sources.every(
      ({ name, optional }) => optional || states[name] !== "down",
    );
  }
}

async function probeAll(runtime: Runtime): Promise<SourceStates> {
  const states = runtime.sources.map(async (source) => [source.name, await probe(source, runtime)] as const);
  return Object.fromEntries(
    (await Promise.all(states)).flatMap(([name, state]) => (state ? [[name, state]] : [])),
  );
}

/** Undefined for a source that cannot be probed. */
async function probe(source: Source, runtime: Runtime): Promise<"up" | "down" | undefined> {
  const type = typeOf(source);
  if (!type.probe) return undefined;
  const tellHealth = Health.of(runtime, source.name)?.admitProbe();
  try {
    await inBackground(runtime, async (call) => type.probe?.(source, call));
    tellHealth?.(null);
    return "up";
  } catch (error) {
    tellHealth?.(faultIn(error) ?? { reason: messageOf(error), isUnreachable: false });
    return "down";
  }
}
