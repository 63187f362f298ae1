import pg from "pg";
import { isUnsafeInteger, LongInteger, settle } from "../../../../support/long-integers.js";
import { jsonCell } from "../../json-cell.js";

type Decode = (text: string) => unknown;

const asText: Decode = (text) => text;
const integer: Decode = (text) => (isUnsafeInteger(text) ? new LongInteger(text) : Number(text));
const float: Decode = (text) => (Number.isFinite(Number(text)) ? Number(text) : text);

/** Each built-in type's id, the id of its array type, and how to read it. Other types stay the database's text. */
const TYPES: Readonly<Record<string, readonly [number, number, Decode]>> = {
  bool: [16, 1000, (text) => text === "t"],
  bytea: [17, 1001, (text) => Buffer.from(text.slice(2), "hex").toString("base64")],
  int2: [21, 1005, integer],
  int4: [23, 1007, integer],
  int8: [20, 1016, integer],
  oid: [26, 1028, integer],
  float4: [700, 1021, float],
  float8: [701, 1022, float],
  json: [114, 199, jsonCell],
  jsonb: [3802, 3807, jsonCell],
  name: [19, 1003, asText],
  text: [25, 1009, asText],
  bpchar: [1042, 1014, asText],
  varchar: [1043, 1015, asText],
  numeric: [1700, 1231, asText],
  uuid: [2950, 2951, asText],
  inet: [869, 1041, asText],
  date: [1082, 1182, asText],
  time: [1083, 1183, asText],
  timestamp: [1114, 1115, asText],
  timestamptz: [1184, 1185, asText],
  interval: [1186, 1187, asText],
};

const TEXT_ARRAY: number = 1009;
const parseArray: Decode = pg.types.getTypeParser(TEXT_ARRAY);

function arrayOf(decode: Decode): Decode {
  const visit = (item: unknown): unknown =>
    Array.isArray(item) ? settle(item.map(visit)) : item === null ? null : decode(item as string);
  return (text) => visit(parseArray(text));
}

const DECODERS = new Map(
  Object.values(TYPES).flatMap(([id, arrayId, decode]): [number, Decode][] => [
    [id, decode],
    [arrayId, arrayOf(decode)],
  ]),
);

export const decoderOf = (typeId: number): Decode => DECODERS.get(typeId) ?? asText;
