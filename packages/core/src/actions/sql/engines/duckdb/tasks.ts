import type * as Duckdb from "@duckdb/node-api";
import type { WriteCell } from "./cells.js";
import type { DuckdbAnswer, DuckdbTask, SentValue } from "./messages.js";
import type { isStoredAlone } from "./stored.js";

/** Leaves its transaction open. `heed` throws once the task is to stop. */
export type RunTask = (
  connection: Duckdb.DuckDBConnection,
  task: DuckdbTask,
  heed: () => void,
) => Promise<DuckdbAnswer>;

/** Like `program`, this travels as source text, and may use nothing from outside its own body. */
export function taskRunner(
  duckdb: typeof Duckdb,
  writeCell: WriteCell,
  isStored: typeof isStoredAlone,
): RunTask {
  const { DuckDBTypeId: Id, ResultReturnType: Returns, StatementType: Type } = duckdb;
  const NEVER = [Type.EXPORT, Type.ATTACH, Type.COPY_DATABASE, Type.LOAD, Type.EXTENSION, Type.TRANSACTION];
  const ZONELESS = [Id.TIMESTAMP, Id.TIMESTAMP_S, Id.TIMESTAMP_MS, Id.TIMESTAMP_NS];

  /** With the type that the same literal would have. */
  function bindNumber(statement: Duckdb.DuckDBPreparedStatement, position: number, value: number): void {
    const [, whole = "", fraction] = /^-?(\d+)\.(\d+)$/.exec(String(value)) ?? [];
    if (fraction) {
      const digits = BigInt(String(value).replace(".", ""));
      statement.bindDecimal(
        position,
        duckdb.decimalValue(digits, whole.length + fraction.length, fraction.length),
      );
    } else if (!Number.isSafeInteger(value)) statement.bindDouble(position, value);
    else if (Math.abs(value) < 2 ** 31) statement.bindInteger(position, value);
    else statement.bindBigInt(position, BigInt(value));
  }

  function bind(statement: Duckdb.DuckDBPreparedStatement, sql: string, values: readonly SentValue[]): void {
    const wanted = values.map((_, index) => statement.parameterTypeId(index + 1));
    for (const [index, value] of values.entries()) {
      const [position, type = Id.INVALID] = [index + 1, wanted[index]];
      const isFraction =
        typeof value !== "object" && Number(value) % 1 !== 0 && Number.isFinite(Number(value));
      if (isFraction && /INT(EGER)?$/.test(Id[type]) && isStored(sql, position))
        throw new Error(`a column that holds integers would round ${value}. Send a whole number`);
      if (value === null) statement.bindNull(position);
      else if (typeof value === "boolean") statement.bindBoolean(position, value);
      else if (typeof value === "number" && type !== Id.VARCHAR) bindNumber(statement, position, value);
      else if (typeof value !== "object") statement.bindVarchar(position, String(value));
      else if ("bytes" in value) statement.bindBlob(position, Buffer.from(value.bytes, "base64"));
      // DuckDB would drop the offset.
      else if ("utc" in value)
        statement.bindVarchar(position, ZONELESS.includes(type) ? value.utc : value.instant);
      else if (type === Id.VARCHAR || value.integer.length > 38)
        statement.bindVarchar(position, value.integer);
      else statement.bindHugeInt(position, BigInt(value.integer));
    }
  }

  async function read(result: Duckdb.DuckDBResult, { maxRows, maxBytes }: DuckdbTask): Promise<DuckdbAnswer> {
    if (result.returnType !== Returns.QUERY_RESULT)
      return { changes: result.returnType === Returns.CHANGED_ROWS ? result.rowsChanged : 0 };
    const [columns, types] = [result.columnNames(), result.columnTypes()];
    const rows: string[] = [];
    const answer = (stopped?: "maxRows" | "maxBytes"): DuckdbAnswer => ({
      columns,
      rows: `[${rows.join()}]`,
      stopped,
    });
    let room = maxBytes;
    for await (const chunk of result) {
      for (let row = 0; row < chunk.rowCount; row++) {
        if (rows.length >= maxRows) return answer("maxRows");
        const cells: string[] = [];
        for (const [column, type] of types.entries()) {
          const cell = writeCell(chunk.getColumnVector(column), type, row, room);
          if (cell === undefined) return answer("maxBytes");
          room -= cell.length;
          cells.push(cell);
        }
        rows.push(`[${cells.join()}]`);
      }
    }
    return answer();
  }

  /** By DuckDB's own reading of the text. A PIVOT becomes several statements, of which the first create types. */
  function admit(type: Duckdb.StatementType, task: DuckdbTask, index: number, count: number): void {
    const isPivot = type === (index < count - 1 ? Type.CREATE : Type.SELECT);
    if (NEVER.includes(type) || (!task.writes && (type === Type.COPY || (count > 1 && !isPivot))))
      throw new Error(`${Type[type]} is not allowed here.`);
  }

  const run = async (
    ...[connection, task, heed, streams]: [...Parameters<RunTask>, boolean]
  ): Promise<DuckdbAnswer> => {
    await connection.run(task.writes ? "begin" : "begin transaction read only");
    let answer: DuckdbAnswer = { changes: 0 };
    for (const { sql, values } of task.statements) {
      const parts = await connection.extractStatements(sql);
      for (let index = 0; index < parts.count; index++) {
        const statement = await parts.prepare(index);
        // A script is one transaction already.
        if (task.isScript && statement.statementType === Type.TRANSACTION) continue;
        admit(statement.statementType, task, index, parts.count);
        if (index === parts.count - 1) bind(statement, sql, values);
        heed();
        const result = await (streams ? statement.stream() : statement.run());
        answer = await read(result, task);
        if (result.returnType !== Returns.INVALID) continue;
        // A stream that fails just ends, and keeps the reason to itself. A plain run tells it.
        await connection.run("rollback");
        return run(connection, task, heed, false);
      }
    }
    return answer;
  };

  return (connection, task, heed) => run(connection, task, heed, !task.writes);
}
