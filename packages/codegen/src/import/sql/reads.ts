import type { Column, ColumnKind } from "@mcpgen/core/actions";
import type { Fields } from "@mcpgen/core/support";
import { Inputs } from "../inputs.js";
import { prose } from "../text.js";
import { ifGiven, listOf, type Subject } from "./subject.js";

const MOST_ROWS = 1000;
const EQUATED: readonly ColumnKind[] = ["integer", "boolean", "text", "label", "date", "untyped"];
const NUMBERS: readonly ColumnKind[] = ["integer", "number", "decimal"];
const TIMES: readonly ColumnKind[] = ["date", "timestamp"];

export function getTool(subject: Subject): Fields {
  const inputs = new Inputs();
  const sql = subject.rowBy(subject.bindKey(inputs));
  const description = subject.describe(
    `Get one row of ${subject.label} by its key, or null when there is none.`,
  );
  return { description, input: inputs.fields, sql, select: "[0]" };
}

/** The conditions for one column, each with an input of its own. */
function filtersOn(column: Column, subject: Subject, inputs: Inputs): string[] {
  const { name, kind, compare } = column;
  const filter = (operator: string, wanted?: string, meaning?: string): string => {
    // A filter for a text that is too long finds nothing, and needs no limit of its own.
    const plain = { ...column, maxLength: undefined, comment: wanted ? undefined : column.comment };
    const bound = subject.bind(inputs, plain, false, wanted, meaning);
    const [left, right] = [
      compare?.column(bound.name) ?? bound.name,
      compare?.value(bound.value) ?? bound.value,
    ];
    return ifGiven(bound, ` and ${left} ${operator} ${right} `);
  };
  const isKey = subject.key?.includes(column) === true;
  const isReference = subject.table.references.has(name);
  if (isKey && subject.key?.length === 1 && !TIMES.includes(kind)) return [];
  const shown = prose(name);
  const filters = EQUATED.includes(kind) || isKey || (isReference && kind !== "json") ? [filter("=")] : [];
  if (NUMBERS.includes(kind) && !isKey && !isReference && !/(^|_)id$/i.test(name))
    filters.push(
      filter(">=", `min_${name}`, `The least ${shown}.`),
      filter("<=", `max_${name}`, `The most ${shown}.`),
    );
  if (TIMES.includes(kind))
    filters.push(
      filter(">=", `${name}_from`, `The earliest ${shown}.`),
      filter("<", `${name}_before`, `Only an earlier ${shown}.`),
    );
  return filters;
}

export function listTool(subject: Subject): Fields {
  const { columns, key, label, database } = subject;
  const quoted = (some: readonly Column[]): string[] => some.map(({ name }) => subject.quote(name));
  // Bytes may be large, and the row's own tool gives them.
  const shown = columns.filter(
    (column) =>
      column.kind !== "bytes" || !key || key.includes(column) || subject.table.references.has(column.name),
  );
  const sortable = columns.filter(({ kind }) => [...EQUATED, ...NUMBERS, ...TIMES].includes(kind));
  const searched = columns.filter(({ kind }) => kind === "text");
  const nullable = columns.filter(({ isNullable }) => isNullable);
  // Without a key, only all columns together give each row one place, so that pages do not overlap.
  const order = key ?? sortable;
  const names = (some: readonly Column[]): string[] => some.map(({ name }) => name);

  const own: Fields = {
    ...(searched.length > 0 && {
      search: { type: "string", description: "Only rows whose text holds this.", optional: true },
    }),
    ...(nullable.length > 0 && {
      missing: {
        type: "string",
        enum: names(nullable),
        description: "Only rows in which this column is null.",
        optional: true,
      },
    }),
    ...(sortable.length > 0 && {
      sort: {
        type: "string",
        enum: names(sortable),
        default: (sortable.find((column) => column === order[0]) ?? sortable[0])?.name,
      },
      descending: { type: "boolean", default: false },
    }),
    limit: { type: "integer", minimum: 1, maximum: MOST_ROWS, default: 50 },
    offset: { type: "integer", minimum: 0, default: 0 },
  };
  const inputs = new Inputs(Object.keys(own));
  const conditions = columns.flatMap((column) => filtersOn(column, subject, inputs));
  const text =
    searched.length > 1 ? `concat_ws(' ', ${quoted(searched).join(", ")})` : quoted(searched).join();
  if (own.search)
    conditions.push(`{{#if search}} and ${database.importing.contains(text, "{{search}}")} {{/if}}`);
  if (own.missing) conditions.push("{{#if missing}} and {{identifier missing}} is null {{/if}}");
  const sorting = [
    ...(own.sort ? ["{{identifier sort}} {{#if descending}}desc{{/if}}"] : []),
    ...quoted(order),
  ];
  const lines = [
    `select ${subject.selection(shown)}`,
    `from ${subject.name}`,
    ...(conditions.length > 0 ? ["where 1 = 1", ...conditions.map((condition) => `  ${condition}`)] : []),
    ...(sorting.length > 0 ? [`order by ${listOf(sorting)}`] : []),
    "limit {{limit}} offset {{offset}}\n",
  ];
  return {
    description: subject.describe(
      `List the rows of ${label} that fit every filter given. After a full page, raise offset for more.`,
    ),
    input: { ...inputs.fields, ...own },
    sql: lines.join("\n"),
  };
}
