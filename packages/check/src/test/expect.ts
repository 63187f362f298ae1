import type { ExpectSpec } from "@mcpgen/core/manifest";
import { isSubset, projection, shorten, show } from "@mcpgen/core/support";
import { lineDiff } from "./line-diff.js";
import { dataOf, type Reply } from "./reply.js";
import type { Miss } from "./result.js";

const LONGEST_QUOTE = 1000;

const pretty = (value: unknown): string => JSON.stringify(value, null, 2);

/** How a reply misses what the test expects. */
export function missesOf(expect: ExpectSpec, reply: Reply): Miss[] {
  const text = reply.texts.join("\n");
  const noun = reply.isError ? "error" : "reply";
  const quote = `\n${shorten(text, LONGEST_QUOTE)}`;
  const wantsError = expect.error !== undefined && expect.error !== false;
  if (reply.isError && !wantsError) return [{ path: [], message: `The call failed:${quote}` }];
  if (!reply.isError && wantsError)
    return [{ path: ["expect", "error"], message: `The call should have failed, but it replied:${quote}` }];

  const misses: Miss[] = [];
  const miss = (key: keyof ExpectSpec, message: string, diff?: string): void =>
    void misses.push({ path: ["expect", key], message, ...(diff && { diff }) });
  for (const key of ["error", "contains"] as const) {
    const absent = [expect[key]].flat().filter((part) => typeof part === "string" && !text.includes(part));
    if (absent.length > 0)
      miss(key, `The ${noun} does not contain ${absent.map(show).join(" or ")}:${quote}`);
  }
  if (expect.matches !== undefined && !new RegExp(expect.matches).test(text))
    miss("matches", `The ${noun} does not match /${expect.matches}/:${quote}`);
  if (expect.text !== undefined && expect.text !== text)
    miss("text", `The ${noun}'s text differs.`, lineDiff(expect.text, text));
  if (expect.json !== undefined) {
    const data = dataOf(reply);
    if (data === undefined) miss("json", `The ${noun} is not JSON:${quote}`);
    else if (!isSubset(expect.json, data)) {
      const diff = lineDiff(pretty(expect.json), pretty(projection(data, expect.json)));
      miss("json", `The ${noun}'s JSON differs.`, diff);
    }
  }
  return misses;
}
