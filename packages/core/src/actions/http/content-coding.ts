import { Failure } from "../../support/failure.js";
import { codeOf } from "../../support/values.js";
import { tooLarge } from "../limit.js";

/** Any other word, such as "identity" or a misplaced "utf-8", changes nothing. */
const COMPRESSIONS = ["gzip", "x-gzip", "deflate", "br", "zstd", "compress", "x-compress"];
const MOST_LAYERS = 5;

/** Undoes the codings of a Content-Encoding header, the last one first. `label` names the reply. */
export async function decodeContent(
  body: Buffer,
  header: string,
  label: string,
  maxBytes: number,
): Promise<Buffer> {
  const codings = header
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((coding) => COMPRESSIONS.includes(coding));
  if (codings.length > MOST_LAYERS)
    throw new Failure(`${label} is compressed more than ${MOST_LAYERS} times. Check the URL.`);
  let bytes = body;
  for (const coding of codings.reverse())
    if (bytes.length > 0) bytes = await decompress(bytes, coding, label, maxBytes);
  return bytes;
}

async function decompress(body: Buffer, coding: string, label: string, maxBytes: number): Promise<Buffer> {
  const zlib = await import("node:zlib");
  // Some servers send "deflate" without the zlib header, whose first half-byte is 8.
  const deflate = ((body[0] ?? 0) & 0x0f) === 8 ? zlib.unzip : zlib.inflateRaw;
  const decoders: Record<string, typeof zlib.unzip | undefined> = {
    gzip: zlib.unzip,
    "x-gzip": zlib.unzip,
    deflate,
    br: zlib.brotliDecompress,
    // From Node 22.15.
    zstd: Reflect.get(zlib, "zstdDecompress"),
  };
  const decode = decoders[coding];
  if (!decode) {
    throw new Failure(
      `${label} is compressed with ${coding}, which this server cannot read. Send "Accept-Encoding: gzip".`,
    );
  }
  return new Promise((resolve, reject) => {
    decode(body, { maxOutputLength: maxBytes }, (error, bytes) => {
      if (!error) resolve(bytes);
      else if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") reject(tooLarge(label, maxBytes));
      else reject(new Failure(`${label} is not valid ${coding} data. Try again later.`, "unavailable"));
    });
  });
}
