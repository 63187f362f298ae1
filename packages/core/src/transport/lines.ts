/** Enough of an oversized line's two ends to find its request id. */
const KEPT_BYTES = 512;

export interface LineHandlers {
  line(text: string): void;
  oversized(start: string, end: string): void;
}

/** Splits bytes into lines, holding at most `most` bytes of one. */
export class LineReader {
  private chunks: Buffer[] = [];
  private size = 0;
  private start: string | undefined;

  constructor(
    private readonly most: number,
    private readonly handlers: LineHandlers,
  ) {}

  push(chunk: Buffer): void {
    let from = 0;
    for (let end = chunk.indexOf(0x0a); end !== -1; end = chunk.indexOf(0x0a, from)) {
      this.hold(chunk.subarray(from, end));
      this.flush();
      from = end + 1;
    }
    if (from < chunk.length) this.hold(chunk.subarray(from));
  }

  /** Ends the current line. */
  flush(): void {
    const [only] = this.chunks;
    const text = (only && this.chunks.length === 1 ? only : Buffer.concat(this.chunks)).toString();
    const { start } = this;
    [this.chunks, this.size, this.start] = [[], 0, undefined];
    if (start !== undefined) this.handlers.oversized(start, text);
    else if (text.trim() !== "") this.handlers.line(text);
  }

  private hold(piece: Buffer): void {
    this.chunks.push(piece);
    this.size += piece.length;
    if (this.size <= this.most) return;
    const held = Buffer.concat(this.chunks);
    this.start ??= held.toString("utf8", 0, KEPT_BYTES);
    this.chunks = [Buffer.from(held.subarray(-KEPT_BYTES))];
  }
}
