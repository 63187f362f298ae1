import type { FilesHandle, HandlerSources } from "../../api/sources.js";
import type { Call } from "../../call/call.js";
import { fittingSources, type Source } from "../../spec/source.js";
import { Failure } from "../../support/failure.js";
import { quoteAll } from "../../support/words.js";
import type { Scope } from "../../template/render.js";
import type { FilesSource } from "../file/schema.js";
import type { HttpSource } from "../http/schema.js";

/** The manifest's sources as a handler sees them. Each kind's code loads when it is first used. */
export function handlerSources(call: Call, scope: Scope): HandlerSources {
  const pick = <Fitting extends Source>(types: Fitting["type"][], name: string | undefined): Fitting => {
    const [source, ...others] = fittingSources<Fitting>(call.runtime.sources, types, name);
    if (source && others.length === 0) return source;
    const names = fittingSources(call.runtime.sources, types, undefined).map((fitting) => fitting.name);
    const fix = names.length > 0 ? `Name ${quoteAll(names)}.` : 'Declare one under "sources".';
    throw new Failure(
      `The handler needs one source of type ${quoteAll(types)}${name ? ` named "${name}"` : ""}. ${fix}`,
    );
  };
  return {
    http(name) {
      const source = pick<HttpSource>(["http"], name);
      return {
        request: async (options) => (await import("../http/handle.js")).request(options, source, call, scope),
      };
    },
    files(name) {
      const source = pick<FilesSource>(["files"], name);
      const open = async (): Promise<FilesHandle> =>
        (await import("../file/handle.js")).filesHandle(source, call);
      return {
        read: async (path) => (await open()).read(path),
        glob: async (pattern) => (await open()).glob(pattern),
        write: async (path, content) => (await open()).write(path, content),
      };
    },
  };
}
