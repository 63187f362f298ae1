import type { Spot } from "../../spec/spot.js";
import { own, valueAt } from "../../support/values.js";
import { tryParseTemplate } from "../../template/parse.js";
import { type ActionLint, type Doubt, type Gap, idle, type Scene, type SpecTemplate } from "../doubts.js";
import { placeholdersOf, tokensOf } from "./check.js";
import { plainlyWrites, verbOf } from "./classify.js";
import type { Dialect } from "./dialect.js";
import { oneValuePlaceholders } from "./lists.js";
import { valuesAsColumns } from "./places.js";
import type { SqlSpec } from "./schema.js";
import { ENGINE_NAMES, engineOf } from "./source.js";
import { codeOf } from "./tokens.js";

const WRITING_SQL = /^(?:\s|--.*\n)*(insert|update|delete|replace|merge|create|drop|alter|truncate)\b/i;

function* idleLimits(sql: SqlSpec, dialect: Dialect, spot: Spot): Generator<Doubt> {
  const limits = (["maxRows", "maxBytes"] as const).filter((key) => sql[key] !== undefined);
  if (!sql.query || limits.length === 0) return;
  const codes = [sql.query].flat().map((text) => codeOf(tokensOf(tryParseTemplate(text) ?? [], dialect)));
  const last = codes.at(-1) ?? [];
  // A block may choose the verb.
  const mayVary = /^\s*\{\{/.test([sql.query].flat().at(-1) ?? "");
  if (mayVary || !codes.every((code) => plainlyWrites(code) && !code.includes("returning"))) return;
  const reason = `here: it limits the rows that are read, not those that ${verbOf(last).toUpperCase()} changes`;
  for (const key of limits) yield idle(spot, [key], reason);
}

/** An absent list is NULL, and no row is `not in (null)`. */
function excludesAll({ name, helpers, range, text }: Gap): boolean {
  return (
    helpers.length === 0 &&
    /(\bnot\s+in|(<>|!=)\s*all)\s*\(\s*\{\{\s*$/i.test(text.slice(0, range[0])) &&
    // A second use, as in `{{list}} is null or …`, may allow for it.
    text.split(`{{${name}}}`).length <= 2 &&
    !/\bcoalesce\s*\([^()]*$/i.test(text.slice(0, range[0]).replace(/\([^(]*$/, ""))
  );
}

function* inQuery({ file, path, template }: SpecTemplate, dialect: Dialect, scene: Scene): Generator<Doubt> {
  for (const { expression, source, range } of oneValuePlaceholders(template, dialect)) {
    if (expression.kind !== "reference" || expression.data) continue;
    const { names } = expression;
    const schema = valueAt(
      scene.arguments,
      names.flatMap((name) => ["properties", name]),
    );
    if (![own(schema, "type")].flat().includes("array")) continue;
    const message = `${source} is a list, but one value belongs here, so the call fails. Write {{json ${names.join(".")}}} to store it as JSON, or "in (${source})".`;
    yield { file, path, range, rule: "doubtful-sql", message };
  }
  for (const { source, range } of valuesAsColumns(tokensOf(template, dialect), placeholdersOf(template))) {
    const message = `${source} is a value, so every row repeats it. Write {{identifier name}} for a column, or name the value with "as".`;
    yield { file, path, range, rule: "value-as-column", message };
  }
}

export const actionLint: ActionLint<SqlSpec> = {
  *doubts(spec, scene) {
    for (const { file, path, name, range } of scene.gaps.filter(excludesAll)) {
      const message = `"${name}" is optional, and without it this compares with NULL, so no row matches. Give it "default: []", or put {{#if ${name}}} around the condition.`;
      yield { file, path, range, rule: "optional-input", message };
    }
    const type = ENGINE_NAMES.find((name) => name === scene.source?.type);
    if (!type) return;
    const { dialect } = engineOf({ type });
    yield* idleLimits(spec, dialect, scene);
    for (const template of scene.templates)
      if (template.key === "query") yield* inQuery(template, dialect, scene);
  },
  plainWrite({ query = [] }) {
    const verb = [query]
      .flat()
      .map((text) => WRITING_SQL.exec(text)?.[1])
      .find(Boolean);
    return verb && `runs ${verb.toUpperCase()}`;
  },
  neverRetried: () => undefined,
  neverFallsBack: () => undefined,
  shownKeys: [],
};
