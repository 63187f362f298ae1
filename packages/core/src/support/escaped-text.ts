// A large text can reach the client without being decoded: as the bytes that stand for it in a message.
import { forWriting, fromUtf8 } from "./utf8.js";
import { lazy } from "./values.js";

interface TextBlock {
  type: "text";
  text: string;
}

/** A hidden property. A WeakMap's values outlive their keys by one collection, which would copy each text. */
const FORMS = Symbol("forms");

interface Escaped {
  [FORMS]: { escaped?: string; decoded?: string };
}

/** Holds a text's place while the rest of its message is written. Nobody can guess it. */
const placeholder = lazy(() => crypto.randomUUID());

/** All blocks share these. V8 puts an object's own accessors in its old generation, and all that they hold follows. */
const TEXT: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Escaped): string | undefined {
    const forms = this[FORMS];
    if (forms.escaped !== undefined)
      forms.decoded ??= JSON.parse(`"${fromUtf8(Buffer.from(forms.escaped, "latin1"))}"`);
    return forms.decoded;
  },
  set(this: Escaped, text: string): void {
    Object.assign(this[FORMS], { escaped: undefined, decoded: text });
  },
};

/** Takes a text's `escapedForm`. To all but `serialize` the block is a plain one. */
export function escapedBlock(escaped: string): TextBlock {
  const block = Object.defineProperty({ type: "text" }, "text", TEXT) as TextBlock;
  return Object.defineProperty(block, FORMS, { value: { escaped } });
}

/** A text as a JSON string in UTF-8, less its quotes, with a character for each byte. */
export const escapedForm = (text: string): string =>
  Buffer.from(JSON.stringify(text).slice(1, -1)).toString("latin1");

/** A message as JSON.stringify writes it, between `before` and `after`. A long one may come as UTF-8. */
export function serialize(message: unknown, before = "", after = ""): string | Buffer {
  const { result } = (message ?? {}) as { result?: { content?: object[] } };
  const content = result?.content;
  const block = content?.[0];
  const escaped = block && (block as Partial<Escaped>)[FORMS]?.escaped;
  if (!escaped || Object.keys(block).length !== 2)
    return forWriting(before + JSON.stringify(message) + after);
  const blocks = content.with(0, { type: "text", text: placeholder() });
  const frame = JSON.stringify({ ...(message as object), result: { ...result, content: blocks } });
  const [start, end] = frame.split(placeholder());
  const [head, tail] = [before + start, end + after];
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(head) + escaped.length + Buffer.byteLength(tail));
  const at = bytes.write(head);
  bytes.write(tail, at + bytes.write(escaped, at, "latin1"));
  return bytes;
}
