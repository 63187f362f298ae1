import type * as Duckdb from "@duckdb/node-api";

/** The JSON text of one cell. Undefined when that would be longer than `room`. */
export type WriteCell = (
  vector: Duckdb.DuckDBVector,
  type: Duckdb.DuckDBType,
  index: number,
  room: number,
) => string | undefined;

/** Like `program`, this travels as source text, and may use nothing from outside its own body. */
export function cellWriter(duckdb: typeof Duckdb): WriteCell {
  const { DuckDBTypeId: Id } = duckdb;
  const FULL = Symbol("full");
  let left = 0;
  duckdb.DuckDBTimestampTZValue.timezoneOffsetInMinutes = 0;

  function spend(text: string): string {
    left -= text.length;
    if (left < 0) throw FULL;
    return text;
  }

  const quote = (value: unknown): string => JSON.stringify(spend(String(value)));
  const list = (items: readonly string[]): string => `[${items.join()}]`;
  const object = (entries: readonly (readonly [string, string])[]): string =>
    `{${entries.map(([key, text]) => `${quote(key)}:${text}`).join()}}`;
  const isTuple = (type: Duckdb.DuckDBStructType): boolean => type.entryNames.includes("");

  function numberText(value: number, type: Duckdb.DuckDBType | undefined): string {
    if (!Number.isFinite(value)) return quote(value);
    let shortest = value;
    // As a double, the float 0.1 is 0.10000000149011612.
    for (let digits = 9; type?.typeId === Id.FLOAT && digits > 0; digits--) {
      const rounded = Number(value.toPrecision(digits));
      if (Math.fround(rounded) === value) shortest = rounded;
    }
    // Plain digits would pass for an exact integer.
    return spend(Math.abs(shortest) > Number.MAX_SAFE_INTEGER ? shortest.toExponential() : String(shortest));
  }

  function jsonText(text: string): string {
    spend(text);
    try {
      JSON.parse(text);
      return text;
    } catch {
      // DuckDB's JSON allows NaN and trailing commas.
      return JSON.stringify(text);
    }
  }

  function write(value: Duckdb.DuckDBValue, type: Duckdb.DuckDBType | undefined): string {
    if (typeof value === "number") return numberText(value, type);
    if (typeof value === "string") return type?.alias === "JSON" ? jsonText(value) : quote(value);
    if (value === null || typeof value !== "object") return spend(String(value));
    if (value instanceof duckdb.DuckDBBlobValue) return quote(Buffer.from(value.bytes).toString("base64"));
    if (value instanceof duckdb.DuckDBGeometryValue)
      return quote(Buffer.from(value.bytes).toString("base64"));
    if (value instanceof duckdb.DuckDBVariantValue) return write(value.value, value.type);
    if (value instanceof duckdb.DuckDBUnionValue)
      return write(value.value, type?.typeId === Id.UNION ? type.memberTypeForTag(value.tag) : undefined);
    const itemType = type && "valueType" in type ? type.valueType : undefined;
    if (value instanceof duckdb.DuckDBListValue || value instanceof duckdb.DuckDBArrayValue)
      return list(value.items.map((item) => write(item, itemType)));
    if (value instanceof duckdb.DuckDBMapValue)
      return object(value.entries.map((entry) => [String(entry.key), write(entry.value, itemType)]));
    if (value instanceof duckdb.DuckDBStructValue) {
      const struct = type?.typeId === Id.STRUCT ? type : undefined;
      if (struct && isTuple(struct)) throw new Error("A row() in a map or an array needs named fields.");
      const entries = Object.entries(value.entries);
      return object(entries.map(([name, member]) => [name, write(member, struct?.typeForEntry(name))]));
    }
    // A date or a time holds one count, whose extremes stand for infinity.
    if ("isFinite" in value && !value.isFinite)
      return quote(Object.values(value)[0] > 0 ? "infinity" : "-infinity");
    return quote(value);
  }

  /**
   * From the vectors, since the driver's values lose the fields of a row() and hold a long list whole.
   * A vector's own type does not tell JSON from text.
   */
  function writeAt(vector: Duckdb.DuckDBVector, type: Duckdb.DuckDBType, index: number): string {
    spend(" ");
    if (vector instanceof duckdb.DuckDBListVector && type.typeId === Id.LIST) {
      const items = vector.getItemVector(index);
      const texts: string[] = [];
      for (let item = 0; items && item < items.itemCount; item++)
        texts.push(writeAt(items, type.valueType, item));
      return items ? list(texts) : "null";
    }
    if (!(vector instanceof duckdb.DuckDBStructVector && type.typeId === Id.STRUCT))
      return write(vector.getItem(index), type);
    if (!vector.isItemValid(index)) return "null";
    const texts = type.entryTypes.map((entry, at) => writeAt(vector.entryVectorAt(at), entry, index));
    return isTuple(type) ? list(texts) : object(texts.map((text, at) => [type.entryNames[at] ?? "", text]));
  }

  return (vector, type, index, room) => {
    left = room;
    try {
      return writeAt(vector, type, index);
    } catch (error) {
      if (error === FULL) return undefined;
      throw error;
    }
  };
}
