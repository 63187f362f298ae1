// From a statement as written to the one that DuckDB runs, whose patterns have become the files that they may match.
import { Bytes } from "../../../../support/bytes.js";
import { Failure } from "../../../../support/failure.js";
import { isGlob } from "../../../../support/glob.js";
import { show } from "../../../../support/words.js";
import { instantOf } from "../../instants.js";
import type { Statement } from "../../session.js";
import { type Token, tokenize } from "../../tokens.js";
import { csvOption, jsonOption } from "./byte-order-marks.js";
import type { CsvFile } from "./csv.js";
import { dialect } from "./dialect.js";
import { type DataFolder, escapeGlob, type RootFile, type Visitor } from "./folder.js";
import { type FileMention, mentionsIn } from "./mentions.js";
import type { DuckdbTask, SentValue } from "./messages.js";
import { refuseCopyTo, refuseListAsRow } from "./refusals.js";

/** With these, no match is an empty table. */
const LISTS_FILES = /^(glob|read_blob|read_text)$/;
/** With only these options, DuckDB guesses how a CSV file is written. */
const LEAVES_GUESSING = /^(filename|union_by_name|hive_\w+|encoding)$/;

export interface Rewritten {
  statement: DuckdbTask["statements"][number];
  guessed: CsvFile[];
}

function valueAt({ params, longIntegers }: Statement, index: number): SentValue {
  const param = params[index] ?? null;
  if (param instanceof Bytes) return { bytes: param.toJSON() };
  if (longIntegers?.includes(index)) return { integer: String(param) };
  const instant = instantOf(param);
  return instant ? { instant: instant.text, utc: instant.at(0) } : (param as SentValue);
}

/** What replaces the mention, if anything must. */
function sqlFor(
  { paths, reader, isBare }: FileMention,
  files: readonly RootFile[],
  option: string,
): string | undefined {
  if (!option && !paths.some(isGlob)) return undefined;
  const names = files.map(({ path }) => dialect.quoteText(escapeGlob(path)));
  const argument = (names.length === 1 ? names.join() : `[${names.join(", ")}]::varchar[]`) + option;
  return isBare ? `${reader}(${argument})` : argument;
}

async function filesOf(
  { paths, reader }: FileMention,
  folder: DataFolder,
  call: Visitor,
): Promise<RootFile[]> {
  const lists: RootFile[][] = [];
  for (const path of paths) {
    const files = await folder.filesAt(path, call);
    if (files.length === 0 && !(LISTS_FILES.test(reader) && isGlob(path))) throw noFile(path);
    lists.push(files);
  }
  return lists.flat();
}

export const noFile = (path: string): Failure =>
  new Failure(`There is no file ${show(path)} in the served folder. To list them, select from glob('**').`);

export async function rewrite(statement: Statement, folder: DataFolder, call: Visitor): Promise<Rewritten> {
  const { sql, params } = statement;
  const starts = new Map<Token, number>();
  let position = 0;
  const tokens = tokenize(sql, dialect).filter((token) => {
    starts.set(token, sql.indexOf(token.text, position));
    position = (starts.get(token) ?? 0) + token.text.length;
    return token.kind !== "comment";
  });
  refuseCopyTo(tokens);
  refuseListAsRow(tokens, statement);

  const guessed: CsvFile[] = [];
  const changes = new Map<number, { end: number; text: string }>();
  for (const mention of mentionsIn(tokens, params)) {
    const { start, end, paths, reader, options } = mention;
    const mayBeTable = /^(name|word)$/.test(tokens[start]?.kind ?? "");
    if (mayBeTable && !(folder.hasRoot && (await folder.filesAt(paths.join(), call)).length > 0)) continue;
    const files = await filesOf(mention, folder, call);
    const isCsv = /^(read|sniff)_csv/.test(reader) && !options.includes("encoding");
    const isJson = /^read_json(_auto)?$/.test(reader) && !options.includes("format");
    const option = isCsv ? await csvOption(files) : isJson ? await jsonOption(files) : "";
    if (isCsv && reader !== "sniff_csv" && options.every((name) => LEAVES_GUESSING.test(name)))
      guessed.push(...files.map((file) => ({ ...file, option })));
    const patterns = mention.isStored ? paths.filter(isGlob) : [];
    for (const pattern of patterns) await folder.storePattern(pattern, call);
    // A table's name is no place for a parameter.
    const fixed =
      mention.isBare && tokens[start]?.kind === "parameter" ? dialect.quoteText(paths.join()) : undefined;
    const text = patterns.length === 0 && (sqlFor(mention, files, option) ?? fixed);
    if (text) changes.set(start, { end, text });
  }

  // Parameters are numbered anew, since some may have gone.
  const values: SentValue[] = [];
  let [written, copied] = ["", 0];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    const change = changes.get(at);
    if (!change && token.kind !== "parameter") continue;
    written += sql.slice(copied, starts.get(token));
    written +=
      change?.text ?? dialect.marker(values.push(valueAt(statement, Number(token.text.slice(1)) - 1)));
    at = change ? change.end - 1 : at;
    copied = (starts.get(tokens[at] as Token) ?? 0) + (tokens[at] as Token).text.length;
  }
  return { statement: { sql: written + sql.slice(copied), values }, guessed };
}
