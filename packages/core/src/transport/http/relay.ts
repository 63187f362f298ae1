import type { createMcpHandler } from "@modelcontextprotocol/server";
import type { Admitted } from "./admitted.js";

export type SdkHandler = ReturnType<typeof createMcpHandler>;

/** Lets the SDK's own web handler answer. It costs several times a channel's work, so it is for rare requests. */
export async function relay(
  handler: SdkHandler,
  { http, authInfo }: Admitted,
  parsedBody: unknown,
): Promise<void> {
  const gone = new AbortController();
  http.onEnd(() => gone.abort());
  const headers = Object.entries(http.headers).flatMap(([name, value]): [string, string][] =>
    value !== undefined && (name.startsWith("mcp-") || name === "content-type") ? [[name, value]] : [],
  );
  const request = new Request("http://localhost/mcp", { method: "POST", headers, signal: gone.signal });
  const response = await handler.fetch(request, { authInfo, parsedBody });
  const { connection: _, ...answerHeaders } = Object.fromEntries(response.headers);
  if (response.body && answerHeaders["content-type"] === "text/event-stream") {
    http.open(answerHeaders);
    const reader = response.body.getReader();
    // A Request follows its signal only weakly, and may be collected while a stream runs.
    http.onEnd(() => void reader.cancel().catch(() => {}));
    for (let next = await reader.read(); !next.done; next = await reader.read()) http.write(next.value);
    http.end();
  } else {
    // The SDK ends its refusals with a null id, which the protocol's schema forbids.
    const body = await response.text();
    http.send(response.status, answerHeaders, response.ok ? body : body.replace(/,"id":null\}$/, "}"));
  }
}
