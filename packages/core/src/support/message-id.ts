const ID = String.raw`"id"\s*:\s*(-?\d+|"[^"\\]*")`;
const LEADING_ID = new RegExp(String.raw`^\s*\{(?:\s*"(?:jsonrpc|method)"\s*:\s*"[^"]*"\s*,)*\s*${ID}`);
const TRAILING_ID = new RegExp(String.raw`${ID}\s*(?:,\s*"(?:jsonrpc|method)"\s*:\s*"[^"]*"\s*)*\}\s*$`);

const EDGE = 300;

/** The id of a JSON-RPC message that is too large to parse, when it stands at its start or its end. */
export function idAtEdge(start: string, end = start.slice(-EDGE)): string | number | undefined {
  const id = (LEADING_ID.exec(start) ?? TRAILING_ID.exec(end))?.[1];
  if (id === undefined) return undefined;
  return id.startsWith('"') ? id.slice(1, -1) : Number(id);
}

/** Whether the value can be a request's id or a progress token. */
export const isId = (value: unknown): boolean => typeof value === "string" || Number.isSafeInteger(value);
