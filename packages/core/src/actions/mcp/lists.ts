import { type Client, ProtocolError, type RequestOptions } from "@modelcontextprotocol/client";
import * as z from "zod";
import { Failure } from "../../support/failure.js";
import { ENTRIES } from "./results.js";

const MOST_PAGES = 2000;

const pageSchema = z.looseObject({
  [ENTRIES]: z.array(z.unknown()).default([]),
  nextCursor: z.unknown().optional(),
});

export type ListMethod = `${"tools" | "resources" | "resources/templates" | "prompts"}/list`;

/** The entries of every page, as the server wrote them but for nulls. */
export async function readList(
  client: Client,
  method: ListMethod,
  options: RequestOptions,
): Promise<unknown[]> {
  const pages: unknown[][] = [];
  const seen = new Set<string>();
  let cursor: unknown;
  while (pages.length < MOST_PAGES) {
    const params = cursor === undefined ? undefined : { cursor };
    const page = await client.request({ method, params }, pageSchema, options).catch((error: unknown) => {
      // An empty cursor is one by the specification, but more often it marks the end.
      if (cursor === "" && error instanceof ProtocolError) return pageSchema.parse({});
      throw error;
    });
    const entries = page[ENTRIES];
    cursor = page.nextCursor;
    // A server that ends with an empty cursor, or ignores cursors, answers with a page that it has sent before.
    const mark = JSON.stringify(entries.length > 0 ? entries : { cursor });
    if (seen.has(mark)) return pages.flat();
    seen.add(mark);
    pages.push(entries);
    if (cursor === undefined) return pages.flat();
  }
  throw new Failure(`The server's ${method} has not ended after ${MOST_PAGES} pages.`);
}
