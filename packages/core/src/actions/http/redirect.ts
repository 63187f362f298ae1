import { type HttpRequest, SAFE_METHODS } from "./message.js";

export const REDIRECTS = [301, 302, 303, 307, 308];

/** Whether `url` is `from` itself or a path above it, on the same origin. */
function leadsBack(from: URL, url: URL): boolean {
  if (url.origin !== from.origin) return false;
  if (url.pathname === from.pathname) return url.search === from.search;
  return from.pathname.startsWith(url.pathname.replace(/\/?$/, "/")) && from.pathname !== `${url.pathname}/`;
}

/**
 * The request that follows a redirect, or undefined when none is safe. After a 301 or 302 nobody can tell whether
 * a POST was carried out: a GET would report success for nothing, and a second POST could act twice. A 302 back to
 * the resource or its parent means "done, now look there", and a DELETE repeated there would remove the parent.
 */
export function redirected(request: HttpRequest, status: number, url: URL): HttpRequest | undefined {
  const { method } = request;
  if (status === 303 && method !== "HEAD") {
    const headers = Object.entries(request.headers).filter(([name]) => !name.startsWith("content-"));
    return { method: "GET", url, headers: Object.fromEntries(headers) };
  }
  if (status <= 302 && method === "POST") return undefined;
  if (status === 302 && !SAFE_METHODS.includes(method) && leadsBack(request.url, url)) return undefined;
  return { ...request, url };
}
