// What a list means at each placeholder, by the words around it.
import type { Placeholder, Template } from "../../template/syntax.js";
import { placeholdersOf, tokensOf } from "./check.js";
import type { Dialect } from "./dialect.js";
import { SLOT, type Token } from "./tokens.js";

/**
 * - `members`: any number of values belong here, as in `in (…)`.
 * - `arguments`: one or more do.
 * - `row`: its items may fill several columns or arguments. A shorter list would be mistaken for one value.
 * - `array`, `json`, `tested`: the SQL asks for the whole list, as an array, as JSON, or to test it for NULL.
 * - `one`: one value belongs here.
 */
export type ListPlace = "members" | "arguments" | "row" | "array" | "json" | "tested" | "one";

const COLLECTS = /^(in|array|json_array|jsonb_array|jsonb?_build_array)$/;
const VARIADIC =
  /^(field|elt|interval|make_set|char|concat|concat_ws|format|printf|greatest|least|num_(non)?nulls|jsonb?_(build_object|extract_path(_text)?))$/;
/** Their first argument is a document, and any number of paths follow. */
const TAKES_PATHS = /^jsonb?_(extract|remove|contains_path)$/;
/** Functions that would take a list's second item for an option, or for the fallback of the first. */
const TAKES_ONE =
  /^(jsonb?_(?!(object|set|insert|replace)$).*|array_.*|unnest|[lrb]?trim|round|coalesce|ifnull|nullif|group_concat)$/;
const STARTS_ITEM = /^([([,]|select|limit)$/;
const ENDS_ITEM = /^([)\],;]|from|where|union|on|returning|)$/;
const NOT_A_FUNCTION = /^(\W|values?|row|select|where|and|or|not|on|when|then|else|)$/;
const ARRAY_TYPE = /^(\S+ \. )?([\w"]\S* )+(\( [\d ,]+\) )?(\[ (\d+ )?\]|array\b)/;
const JSON_TYPE = /^jsonb?( |$)/;
/** The longest type name, in tokens. */
const TYPE_LENGTH = 12;

type Code = readonly string[];

/** A pair of brackets. `columns` is the column list of the INSERT, when they hold one of its rows. */
interface Group {
  start: number;
  items: number;
  holdsSlot: boolean;
  columns?: Group;
}

/** For each SLOT outside comments and quotes, by its index in `code`, the brackets that hold it. */
function groupsOf(code: Code): Map<number, Group | undefined> {
  const holders = new Map<number, Group | undefined>();
  const nesting: Group[] = [];
  let closed: Group | undefined;
  for (const [start, word] of code.entries()) {
    const group = nesting.at(-1);
    if (word === "(" || word === "[") {
      const before = code.slice(Math.max(start - 2, 0), start).join(" ");
      const columns = /^\) values?$/.test(before) ? closed : before === ") ," ? closed?.columns : undefined;
      nesting.push({ start, items: 1, holdsSlot: false, columns });
    } else if (word === ")" || word === "]") {
      closed = nesting.pop();
    } else if (word === SLOT) {
      holders.set(start, group);
      if (group) group.holdsSlot = true;
    } else if (word === "," && group) {
      group.items += 1;
    }
  }
  return holders;
}

/** The type in `{{a}}::type` or `cast({{a}} as type)`, and what follows it. */
function castOf(code: Code, at: number): string {
  const isCast = code[at + 1] === "as" && code[at - 2] === "cast";
  const start = isCast ? at + 2 : code[at + 1] === ":" && code[at + 2] === ":" ? at + 3 : code.length;
  return code.slice(start, start + TYPE_LENGTH).join(" ");
}

function placeOf(code: Code, at: number, group: Group | undefined, hasArrays: boolean): ListPlace {
  const [before = "", after = ""] = [code[at - 1], code[at + 1]];
  const owner = (group && code[group.start - 1]) ?? "";
  const cast = castOf(code, at);
  if (/^is (not )?null\b/.test(code.slice(at + 1, at + 4).join(" "))) return "tested";
  if (hasArrays && ARRAY_TYPE.test(cast.replace(/ (as|and|or|from|where|then|else|in) .*/, "")))
    return "array";
  if (hasArrays && JSON_TYPE.test(cast)) return "json";
  if (hasArrays && before === "(" && /^(any|all|some)$/.test(owner)) return "array";
  if (!STARTS_ITEM.test(before)) return "one";
  const isInSelect = !group || /^(select|with)$/.test(code[group.start + 1] ?? "");
  const isSquare = group !== undefined && code[group.start] === "[";
  const collects = !isInSelect && (COLLECTS.test(owner) || (isSquare && /^[[,]$/.test(owner)));
  // The last item's type or collation decides for them all.
  if (collects && (after === "collate" || after === ":")) return "members";
  if (!ENDS_ITEM.test(after)) return "one";
  if (collects) return "members";
  if (isInSelect) return "row";
  return isSquare ? "one" : placeInBrackets(owner, group, before === "(");
}

function placeInBrackets(owner: string, { items, columns }: Group, isFirst: boolean): ListPlace {
  // Where the template chooses the columns, there may be just one.
  if (columns) return columns.holdsSlot ? "arguments" : items < columns.items ? "row" : "one";
  if (NOT_A_FUNCTION.test(owner)) return "row";
  if (VARIADIC.test(owner) || (TAKES_PATHS.test(owner) && !isFirst)) return "arguments";
  if (owner === "coalesce" && items === 1) return "arguments";
  return TAKES_ONE.test(owner) ? "one" : "row";
}

/** One place for each SLOT, or undefined for one in a comment. */
export function listPlaces(tokens: readonly Token[], dialect: Dialect): (ListPlace | undefined)[] {
  const code = tokens.filter(({ kind }) => kind !== "comment").map(({ text }) => text.toLowerCase());
  const places = [...groupsOf(code)].map(([at, group]) =>
    placeOf(code, at, group, dialect.array !== undefined),
  );
  let next = 0;
  return tokens.flatMap(({ text }) =>
    text === SLOT ? [places[next++]] : Array.from(text.matchAll(/\0/g), () => undefined),
  );
}

/** The placeholders that refuse a list of any length. Those in blocks are left out, as their neighbours vary. */
export function oneValuePlaceholders(template: Template, dialect: Dialect): Placeholder[] {
  const places = listPlaces(tokensOf(template, dialect), dialect);
  return placeholdersOf(template).filter(
    (placeholder, slot) => places[slot] === "one" && template.includes(placeholder),
  );
}
