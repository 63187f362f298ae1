import type { Call, Run } from "../../call/call.js";
import { fittingSources } from "../../spec/source.js";
import { Failure } from "../../support/failure.js";
import { settle } from "../../support/long-integers.js";
import { formatBytes } from "../../support/units.js";
import type { Fields } from "../../support/values.js";
import { plural } from "../../support/words.js";
import { parseTemplate } from "../../template/parse.js";
import { renderParts } from "../../template/render.js";
import { compileText, type Render } from "../../template/structure.js";
import type { Site } from "../action.js";
import { DEFAULT_MAX_BYTES } from "../limit.js";
import { admitAdhoc } from "./adhoc.js";
import { type Bound, binder } from "./bind.js";
import { isReadOnlySql } from "./check.js";
import { Database } from "./database.js";
import type { Dialect } from "./dialect.js";
import type { SqlSpec } from "./schema.js";
import { type Job, type Rows, rowTooLarge } from "./session.js";
import { ENGINE_NAMES, engineOf, type SqlSource } from "./source.js";

const DEFAULT_MAX_ROWS = 1000;
/** V8 keeps more keys than this in a table, which fills sooner without a prototype than it is copied. */
const MOST_COPIED = 1020;

export function compile(spec: SqlSpec, { runtime }: Pick<Site, "runtime">): Run {
  const source = fittingSources<SqlSource>(runtime.sources, ENGINE_NAMES, spec.source)[0] as SqlSource;
  const render = compileStatements(spec, engineOf(source).dialect);
  const writes = !isReadOnlySql(spec, runtime.sources);
  const { maxRows = DEFAULT_MAX_ROWS, maxBytes = source.maxBytes ?? DEFAULT_MAX_BYTES } = spec;
  return async (call, scope) => {
    const bound = render(scope);
    if (bound.length === 0) throw new Failure("These inputs leave the query empty. Give more of them.");
    const job: Job = {
      statements: bound,
      writes,
      bare: bound.length === 1 && bound.every(({ traits }) => traits.standsAlone),
      untidy: bound.some(({ traits }) => traits.untidy),
      callsRoutines: bound.some(({ traits }) => traits.callsRoutines),
      maxRows,
      maxBytes,
      mayHaveWritten: false,
    };
    const effect = {
      action: "sql",
      source: source.name,
      writes,
      // A getter here would keep each call in memory until a full collection.
      summary: bound.map(({ sql }) => sql.trim().replace(/\s{2,}|[^\S ]/g, " ")).join("; "),
      detail: { statements: bound.map(({ sql, params }) => ({ sql, params })) },
      brief: writes ? briefOf(bound, source.name) : undefined,
      isUndoable: () => !job.mayHaveWritten,
    };
    const value = await call.perform(effect, async () => {
      const result = await Database.of(source, runtime).run(job, call);
      if (result.notes?.length) call.notices.push(...new Set(result.notes));
      return "rows" in result ? objectsOf(result, job, call) : { changes: result.changes };
    });
    return { value };
  };
}

/** A caller may learn what kind of change it was, but not the tables or the text. */
function briefOf(bound: readonly Bound[], source: string): string {
  const verbs = new Set(bound.map(({ traits }) => traits.verb.toUpperCase()));
  return `${[...verbs].join(" and ")} in the database "${source}"`;
}

function compileStatements({ query = [], adhoc }: SqlSpec, dialect: Dialect): Render<Bound[]> {
  if (adhoc !== undefined) {
    const render = compileText(adhoc);
    return (scope) => [admitAdhoc(render(scope), dialect)];
  }
  const queries = [query].flat().map((text) => ({ template: parseTemplate(text), bind: binder(dialect) }));
  return (scope) => queries.flatMap(({ template, bind }) => bind(renderParts(template, scope)) ?? []);
}

function objectsOf(result: Rows, job: Job, call: Call): Fields[] {
  const names = distinctNames(result.columns);
  // Each row repeats the names, which a caller's SQL can make as long as it likes.
  const room = Math.floor(job.maxBytes / JSON.stringify(names).length);
  const rows = result.rows.slice(0, room);
  const stopped = rows.length < result.rows.length ? "maxBytes" : result.stopped;
  // An empty list would pass for "nothing found". A write has happened, so it must not fail.
  if (stopped && rows.length === 0 && !job.writes) throw rowTooLarge(job);
  if (stopped) {
    const limit = stopped === "maxBytes" ? `, at the limit of ${formatBytes(job.maxBytes)}` : "";
    call.notices.push(
      `Stopped after ${plural(rows.length, "row")}${limit}; there are more. Narrow the query to see the rest.`,
    );
  }
  // A copy already has every key as its own, so a column named __proto__ is set like any other.
  const blank: Fields = Object.fromEntries(names.map((name) => [name, null]));
  const isWide = names.length > MOST_COPIED;
  return rows.map((row) => {
    const object: Fields = isWide ? Object.create(null) : { ...blank };
    for (let column = 0; column < names.length; column++) object[names[column] as string] = row[column];
    return settle(isWide ? Object.setPrototypeOf(object, Object.prototype) : object);
  });
}

/** A join may give two columns one name. The second `id` becomes `id_2`, so that neither is lost. */
function distinctNames(columns: readonly string[]): string[] {
  const taken = new Set(columns);
  const seen = new Map<string, number>();
  return columns.map((name) => {
    let number = (seen.get(name) ?? 0) + 1;
    while (number > 1 && taken.has(`${name}_${number}`)) number += 1;
    seen.set(name, number);
    return number === 1 ? name : `${name}_${number}`;
  });
}

export async function probe(source: SqlSource, call: Call): Promise<void> {
  const statements = [{ sql: engineOf(source).probeQuery, params: [] }];
  const job = {
    statements,
    writes: false,
    bare: false,
    untidy: false,
    callsRoutines: false,
    mayHaveWritten: false,
    maxRows: 1,
    maxBytes: DEFAULT_MAX_BYTES,
  };
  await Database.of(source, call.runtime).run(job, call);
}
