import { Composer, type CST, type Document, isScalar, Lexer, Parser } from "yaml";
import { offsetBeyondHeap } from "./memory.js";

export const DEEPEST = 100;

/** A finding at offsets into a file's text. */
export interface TextProblem {
  start: number;
  end: number;
  rule: string;
  message: string;
}

/** A problem after which nothing more of the file can be read. */
export class UnreadableYaml extends Error {
  constructor(readonly problem: TextProblem) {
    super(problem.message);
  }
}

export function tooDeep(offset: number): UnreadableYaml {
  const message = `The data nests deeper than ${DEEPEST} levels here. Flatten it, or move it to a JSON file.`;
  return new UnreadableYaml({ start: offset, end: offset + 1, rule: "limit-exceeded", message });
}

export function unquotedPlaceholder(text: string, start: number): TextProblem {
  const [written = "{{"] = /^\{\{.*?\}\}/.exec(text.slice(start, start + 200)) ?? [];
  const message = `YAML reads an unquoted ${written} as a mapping. Put the whole value in quotes, as in "${written}".`;
  return { start, end: start + written.length, rule: "unquoted-placeholder", message };
}

function tooLarge(offset: number): UnreadableYaml {
  const message =
    "The YAML up to here is too large for the memory that Node has. Shorten it, or raise --max-old-space-size in NODE_OPTIONS.";
  return new UnreadableYaml({ start: offset, end: offset + 1, rule: "limit-exceeded", message });
}

/** Feeds the parser one token at a time, to stop runaway nesting before it is built. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > DEEPEST + 2) throw tooDeep(parser.offset - lexeme.length);
  }
  yield* parser.end();
}

/** Each syntax fault is an Error, and the traces of very many would fill the heap. */
function withoutStackTraces<Result>(run: () => Result): Result {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return run();
  } finally {
    Error.stackTraceLimit = limit;
  }
}

export function parseDocument(text: string): Document.Parsed {
  const beyondHeap = offsetBeyondHeap(text);
  if (beyondHeap !== undefined) {
    // Runaway nesting is the likelier cause, and shows early.
    Array.from(tokensOf(text.slice(0, Math.min(beyondHeap, 10_000))));
    throw tooLarge(beyondHeap);
  }
  // Duplicate keys are found later: the library's own check is quadratic.
  const composer = new Composer({
    schema: "core",
    uniqueKeys: false,
    resolveKnownTags: false,
    prettyErrors: false,
  });
  const documents = withoutStackTraces(() => [...composer.compose(tokensOf(text), true, text.length)]);
  const [first = documents[0], second] = documents.filter(
    ({ contents, errors }) =>
      errors.length > 0 || !(contents === null || (isScalar(contents) && contents.source === "")),
  );
  if (second && first?.errors.length === 0) {
    const message =
      'A second YAML document starts here, and a file may hold only one. Remove the "---", or split the file.';
    throw new UnreadableYaml({
      start: second.range[0],
      end: second.range[0] + 3,
      rule: "yaml-syntax",
      message,
    });
  }
  return first as Document.Parsed;
}
