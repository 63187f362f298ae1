// What the second release added to the library's types.
import type { Handler } from "mcpgen";

export const send: Handler = async (_, { sources }) => {
  const { status, headers, result } = await sources.http().send({
    url: "/a",
    cookies: { a: "b" },
    form: { a: [1] },
    multipart: { a: new Uint8Array(1) },
    body: { base64: "", filename: "a.png", contentType: "image/png" },
    as: "xml",
    errors: { "4xx": "No." },
    okStatus: [404],
    paginate: { items: "items", next: "next", param: "after", in: "query", maxPages: 2 },
    idempotencyKey: "Idempotency-Key",
    maxBytes: 1,
  });
  return [status.toFixed(), headers.etag?.length, headers["set-cookie"]?.join(), result];
};
