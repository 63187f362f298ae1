// Comments for source that is being written, by the path of the value that each is about.
import type { Path } from "@mcpgen/core/support";

export interface Comment {
  lines: string[];
  /** It stands below its value, not above. */
  isAfter: boolean;
  /** Its rank in reading order. */
  rank: number;
}

/** The start of what a compiler, a linter, a bundler or vitest would obey. A backslash after it disarms it. */
const DIRECTIVE =
  /@(?=ts-|jsx|(?:vitest|jest)-environment|module-tag|vite-ignore|license|preserve|internal)|[@#](?=__[A-Z_]+__)|\b(?:biome|prettier|deno-lint|deno-fmt|dprint|oxfmt)(?=-ignore)|\b(?:eslint|oxlint)(?=-(?:dis|en)able)|\b(?:[cv]8|istanbul|node:coverage)(?= (?:ignore|disable))|\bsource(?=(?:Mapping)?URL=)/g;

/** These would end the line, or show other text than the compiler reads. */
const UNSAFE = /[^\P{Cc}\t]|[\u2028\u2029\p{Bidi_Control}\p{Cs}]/gu;

function lineSource(text: string): string {
  const escaped = text.replace(UNSAFE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `// ${escaped.replace(DIRECTIVE, "$&\\")}`.trimEnd();
}

const blockSource = (comments: readonly Comment[]): string =>
  comments
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ lines }) => lines.map(lineSource).join("\n"))
    .join(comments.some(({ lines }) => lines.length > 1) ? "\n//\n" : "\n");

/** Each comment is handed out once. One whose value is not written goes to the nearest holder that is. */
export class Comments {
  private readonly own: Comment[] = [];
  private readonly inner = new Map<string, Comments>();

  /** Those about the value at this path and all that it holds, if there are any. */
  at(...[key, ...rest]: Path): Comments | undefined {
    return key === undefined ? this : this.inner.get(String(key))?.at(...rest);
  }

  add([key, ...rest]: Path, comment: Comment): void {
    if (key === undefined) return void this.own.push(comment);
    const inner = this.inner.get(String(key)) ?? new Comments();
    this.inner.set(String(key), inner);
    inner.add(rest, comment);
  }

  /** Takes all that are left, with their paths from here. */
  take(): [Path, Comment][] {
    const below = [...this.inner].flatMap(([key, inner]) =>
      inner.take().map(([path, comment]): [Path, Comment] => [[key, ...path], comment]),
    );
    return [...this.own.splice(0).map((comment): [Path, Comment] => [[], comment]), ...below];
  }

  /** For a value that the source has under another path than the manifest. */
  move(from: Path, to: Path): void {
    for (const [path, comment] of this.at(...from)?.take() ?? []) this.add([...to, ...path], comment);
  }
}

/**
 * `source` below all of `comments` that writing it has left, and then any that follow it as a member of their own.
 * One that is about something inside names its key.
 */
export function commented(source: string, comments: Comments | undefined): string[] {
  const left = (comments?.take() ?? []).map(([path, comment]): Comment => {
    const key = path.findLast((step) => !/^\d+$/.test(String(step)));
    if (key === undefined || comment.isAfter)
      return { ...comment, isAfter: comment.isAfter && path.length === 0 };
    const [first, ...others] = comment.lines;
    return { ...comment, lines: [`${key}: ${first}`, ...others] };
  });
  const [above, below] = [false, true].map((side) =>
    blockSource(left.filter(({ isAfter }) => isAfter === side)),
  );
  return [[above, source].filter(Boolean).join("\n"), below ?? ""].filter(Boolean);
}

export const isCommentOnly = (member: string): boolean =>
  member.startsWith("//", member.lastIndexOf("\n") + 1);
