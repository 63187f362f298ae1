import { decodeBase64 } from "../../support/bytes.js";
import { BINARY, mediaTypeOfPath } from "../../support/media-types.js";
import { type Fields, isAbsent } from "../../support/values.js";
import { textOf } from "../../template/text.js";
import { headerValue } from "./headers.js";

export interface Body {
  data: string | Buffer;
  contentType: string;
  filename?: string;
}

export function binaryBody({ base64, filename, contentType }: Fields): Body | undefined {
  if (isAbsent(base64)) return undefined;
  const name = textOf(filename) || undefined;
  const type = textOf(contentType) || (mediaTypeOfPath(name ?? "") ?? BINARY);
  return {
    data: decodeBase64(textOf(base64)),
    contentType: headerValue("Content-Type", type),
    filename: name,
  };
}
