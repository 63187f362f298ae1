import mysql from "mysql2";
import { Bytes } from "../../../../support/bytes.js";
import { LongInteger } from "../../../../support/long-integers.js";
import { own } from "../../../../support/values.js";
import { jsonCell } from "../../json-cell.js";
import type { Param } from "../../session.js";
import { bitDecoder } from "./bits.js";

const { Types, TypedParameter } = mysql;

/** mysql2 would send every number as a double, which LIMIT refuses and which makes decimals inexact. */
export function encode(param: Param): unknown {
  if (param instanceof Bytes) return param.data;
  if (typeof param !== "number") return param;
  if (Number.isSafeInteger(param)) return TypedParameter.BIGINT(param);
  // As with a literal, only an exponent makes a double.
  return /^[-\d.]+$/.test(String(param)) ? TypedParameter.NEWDECIMAL(String(param)) : param;
}

/** The shortest decimal that is the same 32-bit float: 0.1, not 0.10000000149011612. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** `notes` hears when a value may be wrong. */
export function decoderOf(
  field: mysql.FieldPacket,
  sql: string,
  notes: string[],
): (value: unknown) => unknown {
  if (field.columnType !== Types.BIT) return (value) => decode(value, field);
  const decodeBits = bitDecoder(field, sql, notes);
  return (value) => decodeBits(Buffer.from(value as Buffer));
}

function decode(value: unknown, field: mysql.FieldPacket): unknown {
  const { columnType, columnLength } = field;
  if (Buffer.isBuffer(value)) return value.toString("base64");
  // MariaDB's JSON is text with a mark in the extended metadata.
  if (columnType === Types.JSON || own(field, "extendedFormat") === "json") return jsonCell(value as string);
  if (columnType === Types.LONGLONG)
    return Number.isSafeInteger(Number(value)) ? Number(value) : new LongInteger(String(value));
  if (columnType === Types.FLOAT) return shortestFloat(value as number);
  // BOOLEAN is another name for TINYINT(1).
  return columnType === Types.TINY && columnLength === 1 && (value === 0 || value === 1)
    ? value === 1
    : value;
}
