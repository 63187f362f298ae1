import { manifestSchema } from "@mcpgen/core/manifest";
import { own } from "@mcpgen/core/support";
import * as z from "zod";
import { declareType } from "../source/type.js";

/** Declarations for keys.ts that stand alone, from the schema that validates, with its descriptions. */
export function keyTypes(): string {
  const schema = z.toJSONSchema(manifestSchema, {
    io: "input",
    override({ jsonSchema: { properties } }) {
      if (own(properties, "handler"))
        Object.assign(properties ?? {}, { handler: { tsType: "string | Handler<never>" } });
    },
  });
  const entryOf = (section: string): string => `NonNullable<ServerKeys["${section}"]>[string]`;
  return [
    'import type { Handler } from "@mcpgen/core";',
    declareType("ServerKeys", schema, { trusted: true }),
    ...["Source", "Tool", "Resource", "Prompt"].map(
      (noun) => `export type ${noun}Keys = ${entryOf(`${noun.toLowerCase()}s`)};`,
    ),
  ].join("\n\n");
}
