// The calls that the model makes, and what it must be given for each.
//   is: the whole text. has: parts of it. image: the picture too. fails: as an error, where the API can say so.
import { readFileSync } from "node:fs";

const PIXEL = readFileSync(new URL("results/pixel.png", import.meta.url), "base64");
const NOTE = /\[Stopped after 1 row; there are more\./;

const of = (server, calls) => calls.map((call) => ({ server, ...call }));

export const callsFor = (host) => [
  ...of("notes", [
    { tool: "add_note", input: { text: "It's bound" }, is: `[{"id":1,"text":"It's bound"}]` },
    // Gemini CLI offers the model this argument on every tool.
    {
      tool: "add_note",
      input: { text: "Next", ...(host === "gemini" && { wait_for_previous: true }) },
      is: '[{"id":2,"text":"Next"}]',
    },
  ]),
  ...of("results", [
    { tool: "list", is: "[1,2]" },
    { tool: "number", is: "0" },
    { tool: "nothing", is: "null" },
    { tool: "boolean", is: "false" },
    { tool: "list", is: "[1,2]" },
    { tool: "quoted", is: '"quoted"' },
    { tool: "text", is: "Plain words." },
    { tool: "error", fails: true, has: [/no such table: missing/] },
    { tool: "numeric_error", fails: true, has: [/\b404\b/] },
    { tool: "fronted", is: "42" },
    { tool: "image", image: PIXEL },
    { tool: "typed_image", image: PIXEL },
    { tool: "cut", has: [/\[\{"v":"first"\}\]/, NOTE] },
    { tool: "typed_cut", has: [/\{"rows":\[\{"v":"first"\}\]\}/, NOTE] },
    { tool: "cut", input: { pad: "long ".repeat(12_000) }, has: [NOTE] },
    { tool: "pair", is: '{"at":[3,4]}' },
    { tool: "anything", input: { value: 1 }, is: "Taken." },
    { tool: "summary", has: [/2 items/, /\["lamp","desk"\]/] },
    { tool: "link", has: [/reports:\/\/7/] },
    {
      tool: "confirmed",
      fails: true,
      has: [host === "codex" ? /did not run.*approvals are off/ : /needs a client that supports elicitation/],
    },
  ]),
  ...of("calculator", [{ tool: "divide", input: { a: 1, b: 8 }, is: "0.125" }]),
  ...of("sqlite", [{ tool: "query", input: { sql: "select 6 * 7 as answer" }, is: '[{"answer":42}]' }]),
  ...of("data", [{ tool: "query", input: { sql: "select 6 * 7 as answer" }, is: '[{"answer":42}]' }]),
  ...of("memory", [
    { tool: "remember", input: { text: "Releases are on Tuesdays." } },
    { tool: "recall", input: { query: "releases" }, has: [/on Tuesdays/] },
  ]),
  ...of("files", [
    { tool: "write_file", input: { path: "list.txt", content: "12" } },
    { tool: "read_file", input: { path: "list.txt" }, is: "12" },
    { tool: "list_files", has: [/list\.txt/] },
  ]),
  ...of("git", [{ tool: "git_log", has: [/The first commit/] }]),
  ...of("tasks", [
    { tool: "create_task", input: { title: "Renew the passport" }, has: [/Renew the passport/] },
    { tool: "list_tasks", has: [/Renew the passport/] },
  ]),
  ...of("code-analyzer", [{ tool: "list_functions", input: { path: "sample.ts" }, has: [/"name":/] }]),
];
