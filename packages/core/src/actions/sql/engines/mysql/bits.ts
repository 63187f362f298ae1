// The server sends a BIT value as bytes when it comes from a table, and as decimal digits when it was computed.
// Both have the same type, and "1" is also the byte 49.
import type mysql from "mysql2";
import { LongInteger } from "../../../../support/long-integers.js";
import { isQuery, verbOf } from "../../classify.js";
import { codeOf, tokenize } from "../../tokens.js";
import { dialect } from "./dialect.js";

/** Set on a computed column, and on one of a UNION or a window function, which passes through a table. */
const BINARY_FLAG = 128;

/** How a statement's columns with that flag arrive. Unknown for a procedure, whose SELECT is out of sight. */
function formOf(sql: string): "bytes" | "digits" | undefined {
  const code = codeOf(tokenize(sql, dialect));
  if (!isQuery(code, dialect))
    return /^(insert|replace|update|delete)$/.test(verbOf(code)) ? "digits" : undefined;
  const outermost = code.findIndex((word) => word !== "(");
  let depth = 0;
  for (const word of code) {
    depth += word === "(" ? 1 : word === ")" ? -1 : 0;
    if (depth <= outermost && /^(union|intersect|except|over)$/.test(word)) return "bytes";
  }
  return "digits";
}

export function bitDecoder(field: mysql.FieldPacket, sql: string, notes: string[]): (raw: Buffer) => unknown {
  const width = field.columnLength ?? 64;
  const form = Number(field.flags) & BINARY_FLAG ? formOf(sql) : "bytes";
  const doubt = `The BIT column "${field.name}" may be wrong, since the database sends it in either of two forms. Select it + 0.`;
  return (raw) => {
    const text = raw.toString("latin1");
    const asBytes = BigInt(`0x0${raw.toString("hex")}`);
    const canBeBytes = raw.length === Math.ceil(width / 8) && asBytes >> BigInt(width) === 0n;
    const canBeDigits = /^(0|[1-9]\d*)$/.test(text);
    if (canBeBytes && canBeDigits && !form && !notes.includes(doubt)) notes.push(doubt);
    const bits = canBeDigits && (!canBeBytes || form !== "bytes") ? BigInt(text) : asBytes;
    return bits > Number.MAX_SAFE_INTEGER ? new LongInteger(String(bits)) : Number(bits);
  };
}
