import { Failure } from "./failure.js";

/** Binary data with its media type. Wherever text or JSON is needed, it is base64. */
export class Bytes {
  readonly #data: Buffer;
  readonly #mimeType: string;

  constructor(data: Buffer, mimeType: string) {
    this.#data = data;
    this.#mimeType = mimeType;
  }

  get data(): Buffer {
    return this.#data;
  }

  get mimeType(): string {
    return this.#mimeType;
  }

  toJSON(): string {
    return this.#data.toString("base64");
  }
}

/** Unlike Buffer.from, refuses text that is not base64 instead of skipping characters. */
export function decodeBase64(text: string): Buffer {
  const digits = text.replace(/^data:[^,]*;base64,/, "").replace(/\s/g, "");
  if (!/^[\w+/-]*={0,2}$/.test(digits) || digits.length % 4 === 1) {
    throw new Failure("The data is not valid base64. Encode the bytes as base64 and try again.");
  }
  return Buffer.from(digits, "base64");
}
