import mysql from "mysql2";
import { Bytes } from "../../../support/bytes.js";
import { parseJson } from "../../../support/json.js";
import { own } from "../../../support/values.js";
import type { Param } from "../session.js";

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

export function decode(value: unknown, field: mysql.FieldPacket): unknown {
  const { columnType, columnLength } = field;
  if (Buffer.isBuffer(value)) {
    if (columnType !== Types.BIT) return value.toString("base64");
    const bits = BigInt(`0x0${value.toString("hex")}`);
    return bits > Number.MAX_SAFE_INTEGER ? String(bits) : Number(bits);
  }
  // MariaDB's JSON is text with a mark in the extended metadata.
  if (columnType === Types.JSON || own(field, "extendedFormat") === "json") {
    try {
      return parseJson(value as string);
    } catch {
      return value;
    }
  }
  if (columnType === Types.LONGLONG) return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (columnType === Types.FLOAT) return shortestFloat(value as number);
  // BOOLEAN is another name for TINYINT(1).
  return columnType === Types.TINY && columnLength === 1 && (value === 0 || value === 1)
    ? value === 1
    : value;
}
