import * as z from "zod";
import { fixed, flag, section, structure, text } from "../../spec/fields.js";

const textOrList = z.union([z.string(), z.array(z.string())]);

const request = fixed({
  method: text("The HTTP method. By default any.").optional(),
  url: text("A path under the source's URL, or a full URL. By default any.").optional(),
  query: section(textOrList).describe("Query parameters that the request must have. It may have more."),
  headers: section(z.string()).describe("Headers that the request must have. It may have more."),
  json: structure("A subset of the request's JSON body.").optional(),
  form: section(textOrList).describe("Entries that the request's form body must have."),
  body: structure("The request's whole body: its text, or a structure that its JSON must equal.").optional(),
});

const mock = fixed({
  request: z
    .union([z.string(), request])
    .describe("Mocks an HTTP request, written as GET /path?key=value or by its parts.")
    .optional(),
  sql: text("Mocks a query that holds this text.").optional(),
  params: z
    .array(z.unknown())
    .min(1)
    .describe("Values that the query must bind, in this order. It may bind others too.")
    .optional(),
  command: z.array(z.string()).min(1).describe("Mocks a command that starts with these words.").optional(),
  mcp: text("Mocks another server's tool or prompt by name, or its resource by URI.").optional(),
  status: z.int().min(200).max(599).describe("The reply's status. The default is 200.").optional(),
  headers: section(z.string()).describe("The reply's headers."),
  json: structure("The reply's body, as JSON.").optional(),
  body: text("The reply's body, as text.").optional(),
  result: structure(
    "A query's rows, a command's output or { stdout, stderr, code }, or another server's answer.",
  ).optional(),
  unreachable: flag("The upstream cannot be reached.").optional(),
});

const expectation = fixed({
  json: structure(
    "A subset of the reply's JSON. Objects may have more keys; lists must be as long.",
  ).optional(),
  text: text("The reply's whole text.").optional(),
  contains: textOrList.describe("Text that the reply must hold, or a list of such texts.").optional(),
  matches: text("A regular expression that the reply's text must match.").optional(),
  error: z
    .union([z.boolean(), z.string()])
    .describe("The call must fail: true, or text that the error must hold.")
    .optional(),
});

const values = section(z.unknown());

const test = fixed({
  name: text("What the test shows.").optional(),
  tool: text("The tool to call.").optional(),
  resource: text("The URI to read.").optional(),
  prompt: text("The prompt to get.").optional(),
  input: values.describe("The arguments."),
  env: section(z.string()).describe("Values of declared variables, for this test."),
  caller: fixed({
    id: text("The caller's id. The default is test.").optional(),
    scopes: z.array(z.string()).describe("The caller's scopes.").optional(),
    claims: values.describe("The claims of the caller's token."),
  })
    .describe("The authenticated caller. By default there is none.")
    .optional(),
  answers: z
    .union([z.string().pipe(z.enum(["accept", "decline", "cancel"])), z.record(z.string(), z.unknown())])
    .describe(
      "What the user does when asked: the values to enter, or accept (the default), decline or cancel.",
    )
    .optional(),
  mock: z.array(mock).nullable().describe("What the upstreams answer. Each mock must be used.").optional(),
  expect: expectation.describe("What the reply must be. Without it, the call must only succeed.").optional(),
});

export const tests = z.array(test).nullable().describe("Cases that `mcpgen test` runs, in order.").optional();

export type TestSpec = z.output<typeof test>;
export type MockSpec = z.output<typeof mock>;
export type RequestSpec = z.output<typeof request>;
export type ExpectSpec = z.output<typeof expectation>;

/** A test with its place: the file that holds it, and its index in that file's list. */
export type PlacedTest = TestSpec & { definedIn: string; index: number };

export const MOCK_KINDS = ["request", "sql", "command", "mcp"] as const;

/** A mock's request by its parts, also when it is written as `GET /path`. */
export function requestParts(written: string | RequestSpec): RequestSpec {
  if (typeof written !== "string") return written;
  const [, method, url] = /^(?:([A-Za-z]+)\s+)?(.*)$/s.exec(written.trim()) ?? [];
  return { method, url };
}
