import type { Harm } from "../action.js";
import type { SqlSpec } from "./schema.js";

const HARMS: Readonly<Record<string, Harm["kind"]>> = {
  INSERT: "adds",
  CREATE: "adds",
  UPDATE: "alters",
  ALTER: "alters",
  MERGE: "replaces",
  REPLACE: "replaces",
  DELETE: "removes",
  DROP: "removes",
  TRUNCATE: "removes",
};

const NOT_CODE = /--.*|\/\*[\s\S]*?\*\/|'[^']*'|"[^"]*"|\{\{[\s\S]*?\}\}/g;
/** A verb starts the statement, a part of WITH, or what follows WITH. Before a bracket it is a function. */
const VERB = /(?:^|[()])\s*([A-Z]+)\s+(?![\s(),])/g;

export function harmsOf({ query = [] }: SqlSpec): Harm[] {
  return [query]
    .flat()
    .flatMap((text) => [...text.replace(NOT_CODE, " ").toUpperCase().matchAll(VERB)])
    .flatMap(([, verb = ""]) => (HARMS[verb] ? { kind: HARMS[verb], how: `runs ${verb}` } : []));
}
