import { type HttpRequest, SAFE_METHODS } from "./message.js";

export const REDIRECTS = [301, 302, 303, 307, 308];

/** Whether `url` is `from` itself or a path above it, on the same origin. */
function leadsBack(from: URL, url: URL): boolean {
  if (url.origin !== from.origin) return false;
  if (url.pathname === from.pathname) return url.search === from.search;
  return from.pathname.startsWith(url.pathname.replace(/\/?$/, "/")) && from.pathname !== `${url.pathname}/`;
}

const lastName = ({ pathname }: URL): string | undefined =>
  pathname.toLowerCase().split("/").findLast(Boolean);

/** Whether `url` looks like a new address of `from`: with a slash more, or under another host or prefix. */
const isMoved = (from: URL, url: URL): boolean =>
  lastName(from) === lastName(url) && from.origin + from.pathname !== url.origin + url.pathname;

/** Many servers answer a POST with a 302 where they mean a 303: "done, the answer is there". */
const mayMeanSeeOther = (request: HttpRequest, status: number, url: URL): boolean =>
  status === 302 && request.method === "POST" && !isMoved(request.url, url);

/**
 * The request that follows a redirect, or undefined when none is safe. Where a POST's address has moved, a GET would
 * report success for nothing, and a second POST could act twice. A 302 back to the resource or its parent means
 * "done, now look there", and a DELETE repeated there would remove the parent.
 */
export function redirected(request: HttpRequest, status: number, url: URL): HttpRequest | undefined {
  const { method } = request;
  if ((status === 303 && method !== "HEAD") || mayMeanSeeOther(request, status, url)) {
    const headers = Object.entries(request.headers).filter(([name]) => !name.startsWith("content-"));
    return { method: "GET", url, headers: Object.fromEntries(headers) };
  }
  if (status <= 302 && method === "POST") return undefined;
  if (status === 302 && !SAFE_METHODS.includes(method) && leadsBack(request.url, url)) return undefined;
  return { ...request, url };
}
