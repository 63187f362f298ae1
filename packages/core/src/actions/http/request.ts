// What an action's request and a handler's have in common.
import { Failure } from "../../support/failure.js";
import { percentEncode } from "../../support/percent-encode.js";
import { show } from "../../support/words.js";
import type { Body } from "./binary.js";
import { headerValue } from "./headers.js";
import type { HeaderMap } from "./message.js";
import { quoteName } from "./multipart.js";
import { TOKEN } from "./schema.js";
import { type Entry, pairsOf } from "./styles.js";

export function checkedMethod(text: string): string {
  const method = text.toUpperCase();
  if (TOKEN.test(method) && method !== "CONNECT") return method;
  throw new Failure(`${show(method)} is not an HTTP method. Use GET, POST, PUT, PATCH or DELETE.`);
}

/** `shared` are the source's headers. */
export function addCookies(headers: HeaderMap, cookies: readonly Entry[], shared: HeaderMap): void {
  const pairs = cookies.flatMap(pairsOf);
  if (pairs.length > 0) headers.cookie = [headers.cookie ?? shared.cookie ?? [], pairs].flat().join("; ");
}

export function addFilename(headers: HeaderMap, body: Body | undefined): void {
  if (!body?.filename) return;
  const filename = quoteName(body.filename.replace(/[^ -~]+/g, percentEncode));
  headers["content-disposition"] ??= headerValue("Content-Disposition", `attachment; filename=${filename}`);
}
