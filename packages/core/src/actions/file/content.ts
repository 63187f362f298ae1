import { normalize } from "node:path";
import { Bytes } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import { parseTemplate } from "../../template/parse.js";
import type { Scope } from "../../template/render.js";
import { compileStructure } from "../../template/structure.js";
import { formatOfName } from "../formats/format.js";
import { compileContent, encodeWhole } from "../formats/index.js";

/** The name of the file, which may be a caller's, says how values and data are written. */
export function compileFileContent(spec: unknown): (scope: Scope, path: string) => Promise<string | Buffer> {
  const renderValue = compileStructure(spec);
  const renderText = typeof spec === "string" ? compileContent(parseTemplate(spec)) : undefined;
  return async (scope, path) => {
    const value = renderValue(scope);
    if (value === undefined)
      throw new Failure("There is no content to write, so the file is unchanged. Give some.");
    if (value instanceof Bytes) return value.data;
    // As the file system will read it: "a.csv/." is a.csv.
    const target = { format: formatOfName(normalize(path)), isFile: true };
    const hasValues = renderText !== undefined && target.format !== undefined && typeof value === "string";
    return hasValues ? renderText(scope, target) : encodeWhole(value, target);
  };
}
