import * as z from "zod";
import { count, fixed, maxBytes, sourceName, text } from "../../spec/fields.js";

const queries = z.array(z.string()).min(1);

const full = fixed({
  source: sourceName.optional(),
  query: z
    .union([z.string(), queries])
    .describe("One statement, or a list that runs as one transaction. Placeholders are bound, never pasted.")
    .optional(),
  adhoc: text(
    "One statement that the caller writes. It runs read-only, whatever the source allows.",
  ).optional(),
  maxRows: count("The most rows to read. The default is 1000.").optional(),
  maxBytes: maxBytes.optional(),
});

export type SqlSpec = z.output<typeof full>;

const asQuery = (query: string | string[]): SqlSpec => ({ query });

export const sqlSchema: z.ZodType<SqlSpec> = z
  .union([z.string().transform(asQuery), queries.transform(asQuery), full])
  .describe("Runs SQL on a database source.");
