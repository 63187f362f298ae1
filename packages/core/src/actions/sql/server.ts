// What the engines that are reached by a URL have in common.
import type { Runtime } from "../../call/call.js";
import { envScope } from "../../call/scope.js";
import type { Named } from "../../spec/source.js";
import { compileText } from "../../template/structure.js";
import { byDefault, type Declarations, type Facts, type FileFact } from "../facts.js";
import type { SqlEngine } from "./engine.js";
import type { Driver } from "./session.js";

interface ServerSpec {
  type: string;
  url: string;
}

/** Never the client's key, which is a secret. */
const CERTIFICATE = /^ssl[-_]?(rootcert|ca|cert)$/i;

function facts({ url }: ServerSpec, declared: Declarations): Facts {
  // Its password usually comes from a variable with no default.
  const query = new URLSearchParams((byDefault(url, declared) ?? url).split("?")[1]);
  const files = [...query].flatMap(([key, path]): FileFact[] =>
    CERTIFICATE.test(key) ? [{ path, at: undefined, is: "file", access: "read" }] : [],
  );
  return { files, programs: [], endpoints: [["url"]], credentials: [] };
}

/** `scheme` matches the start of the engine's URLs. */
export function reachedByUrl<Spec extends ServerSpec>(
  scheme: RegExp,
  driver: (source: Named<Spec>, url: string, runtime: Runtime) => Promise<Driver>,
): Pick<SqlEngine<Spec>, "check" | "facts" | "driver"> {
  return {
    facts,
    check({ type, url }, checker) {
      if (!checker.at("url").template(url) || url.startsWith("{{") || scheme.test(url)) return;
      const message = `This is not a ${type} URL. Write it like ${type}://user:password@host/database.`;
      checker.at("url").error("invalid-value", message);
    },
    async driver(source, runtime) {
      const url = compileText(source.url)(envScope(runtime));
      if (scheme.test(url)) return driver(source, url, runtime);
      const { unusable } = await import("./errors.js");
      throw unusable(source.name, `its URL does not start with ${source.type}://`);
    },
  };
}
