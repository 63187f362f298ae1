import { textOf } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { ANY, serve } from "./serve.js";

const run = async (steps, args = {}, handlers = {}, tool = {}) =>
  (await serve({ tools: { t: { input: { a: ANY }, steps, ...tool } } }, { handlers })).call("t", args);

it("passes results on, and yields the last step that ran", async () => {
  const steps = [
    { id: "x", returns: { n: 2 } },
    { id: "y", returns: "{{add @steps.x.n a}}" },
    { if: "{{gt a 5}}", returns: "big" },
  ];
  expect(textOf(await run(steps, { a: 1 }))).toBe("3");
  expect(textOf(await run(steps, { a: 6 }))).toBe("big");
  expect(textOf(await run(steps, { a: 1 }, {}, { select: "[@, $steps.x.n, $input.a]" }))).toBe("[3,2,1]");
});

it("stops at fail, with its message alone", async () => {
  let reached = false;
  const result = await run(
    [{ unless: "{{a}}", fail: "No {{json a}}." }, { handler: "after" }],
    { a: 0 },
    { after: () => (reached = true) },
  );
  expect([result.isError, textOf(result), reached]).toEqual([true, "No 0.", false]);
});

it("runs each four at a time and keeps the order", async () => {
  let [running, most] = [0, 0];
  const work = async (_, { item }) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 20 - item));
    running--;
    return { n: item };
  };
  const a = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const result = await run(
    [
      {
        each: "{{a}}",
        unless: "{{eq @item 5}}",
        handler: "work",
        select: "n",
        returns: "{{multiply @result 10}}",
      },
    ],
    { a },
    { work },
  );
  expect([textOf(result), most]).toEqual(["[10,20,30,40,60,70,80,90]", 4]);
});

it("drops failed steps and items under onError: skip, and says so", async () => {
  const steps = [
    { id: "first", returns: "{{divide 1 0}}", onError: "skip" },
    { each: "{{a}}", returns: "{{divide 6 @item}}", onError: "skip" },
  ];
  expect(textOf(await run(steps, { a: [2, 0, 3] }))).toBe(
    '[3,2]\n[Skipped step "first": Cannot divide by zero.]\n[Skipped item 2 of step 2: Cannot divide by zero.]',
  );
});

it("aborts the other items when one fails", async () => {
  const signals = [];
  const work = (_, { item, signal }) =>
    signals.push(signal) && item === 2 ? Promise.reject(new Error("no")) : new Promise(() => {});
  expect(textOf(await run([{ each: [1, 2, 3, 4, 5], handler: "work" }], {}, { work }))).toMatch(
    /^no\nMay have been done: items 1, 3 to 4 of step 1 /,
  );
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true, true]);
});

it("lets the other items finish before it goes on past a skipped failure", async () => {
  const order = [];
  const work = async (_, { item }) => {
    if (item === 2) throw new Error("no");
    if (item === 1) await new Promise((resolve) => setTimeout(resolve, 50));
    order.push(item ?? "next");
  };
  const skipped = { onError: "skip", steps: [{ each: [1, 2], handler: "work" }] };
  await run([skipped, { handler: "work" }], {}, { work });
  expect(order).toEqual([1, "next"]);
});

it("builds nothing on an error that a handler returns", async () => {
  const failure = { content: [{ type: "text", text: "Sold out." }], isError: true };
  const handlers = { buy: () => failure };
  expect(await run([{ handler: "buy" }, { returns: "Bought." }], {}, handlers)).toEqual(failure);
  expect(await run(undefined, {}, handlers, { handler: "buy", returns: "Bought." })).toEqual(failure);
});

it.each([
  [{ if: "{{a}} and {{a}}", returns: "x" }, "always true"],
  [{ each: "{{a}}, {{a}}", returns: "x" }, "never a list"],
  [{ http: { url: "http://127.0.0.1/", multipart: { f: [{ files: "{{a}} {{a}}" }] } } }, "never a list"],
  [{ http: { url: "http://127.0.0.1/", as: "text", paginate: { next: "link" } } }, "which reads JSON"],
  [{ id: "stop", fail: "No." }, "has no result"],
])("refuses the step %j at load", (step, message) => expect(run([step])).rejects.toThrow(message));

it("treats an absent list as empty, and refuses anything else", async () => {
  expect(textOf(await run([{ each: "{{a}}", returns: "x" }]))).toBe("[]");
  expect(textOf(await run([{ each: "{{a}}", returns: "x" }], { a: "text" }))).toContain(
    'needs a list but got "text"',
  );
});

it("keeps each item's nested steps apart", async () => {
  const inner = [{ id: "own", returns: "{{@item}}" }, { returns: "{{@steps.base}}{{@steps.own}}" }];
  expect(
    textOf(
      await run([
        { id: "base", returns: "#" },
        { each: [1, 2], steps: inner },
      ]),
    ),
  ).toBe('["#1","#2"]');
});

it("keeps the result of a step whose id is __proto__", async () =>
  expect(textOf(await run([{ id: "__proto__", returns: 1 }, { returns: "{{@steps.__proto__}}" }]))).toBe(
    "1",
  ));
