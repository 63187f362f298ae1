import type { HttpContext } from "./context.js";
import { Rejection } from "./rejection.js";

/** RFC 9110: no header accepts anything, the most specific range decides, and `q=0` refuses. */
function accepts(header: string, type: string): boolean {
  const ranges = (header.trim() || "*/*")
    .toLowerCase()
    .split(",")
    .map((range) => range.split(";").map((part) => part.trim()));
  const range = [type, type.replace(/\/.*/, "/*"), "*/*"]
    .map((wanted) => ranges.find(([name]) => name === wanted))
    .find(Boolean);
  return range !== undefined && !range.some((parameter) => /^q=0(\.0*)?$/.test(parameter));
}

export function requireAccept({ headers: { accept = "" } }: HttpContext, ...types: string[]): void {
  if (!types.every((type) => accept.includes(type) || accepts(accept, type)))
    throw new Rejection(406, `Not acceptable. Send Accept: ${types.join(", ")}.`);
}
