import { Failure, unwritten } from "../../../../support/failure.js";
import { show } from "../../../../support/words.js";
import { contended, READ_ONLY_HINT, rejected, unusable } from "../../errors.js";

/** The path that DuckDB was not allowed to open. */
export const refusedPath = (message: string): string | undefined =>
  /^Permission Error: Cannot access \w+ "(.*)" - file system operations/s.exec(message)?.[1];

/** By DuckDB's wording, since the driver gives no codes. */
export function failureOf(full: string, source: string, writes: boolean): Failure {
  // The quoted line may be of the rewritten statement, and a CSV error ends with all of the reader's settings.
  const message =
    full.replace(/^Failed to extract statements: /, "").split(/\n+(?:LINE \d+:| {2}file = )/)[0] ?? "";
  if (/^IO Error: (Could not set lock|Cannot open file .* used by another process)/s.test(message))
    return contended("another program has the database open, and DuckDB allows no writer beside another");
  if (/^TransactionContext Error: .*conflict/i.test(message)) return contended(message);
  if (/^IO Error: .*(not a valid DuckDB database|Cannot open database)/s.test(message))
    return unusable(source, "its file is missing, or is no DuckDB database");
  if (message.startsWith("Out of Memory Error"))
    return unwritten(rejected(message.split("\n")[0], "Ask for less at once"));
  if (/This file is not utf-8 encoded/.test(message)) {
    const [, file = "A file"] = /\n {2}file = (.*)/.exec(full) ?? [];
    return new Failure(
      `${show(file)} is not in UTF-8. Save it so, or give read_csv "encoding = 'latin-1'" or "encoding = 'utf-16'".`,
    );
  }
  if (message.startsWith("ENOENT"))
    return unusable(source, 'the folder that its "root" names does not exist');
  const [, unsniffed] = /Error when sniffing file "(.*)"\.\nIt was not possible/.exec(message) ?? [];
  if (unsniffed) {
    return new Failure(
      `${show(unsniffed)} is no regular CSV: it may mix line endings, leave a quote open, or have lines of different lengths. Give read_csv "strict_mode = false" or "null_padding = true".`,
    );
  }
  const extension =
    /(?:exists in the|requires the extension|Extension) "?(\w+)"? (?:extension|to be loaded|.*not found)/.exec(
      message,
    );
  if (extension)
    return rejected(`it needs DuckDB's ${extension[1]} extension, and none is ever downloaded or loaded`);
  return rejected(message, /read-only mode/.test(message) && !writes ? READ_ONLY_HINT : undefined);
}
