import { isSpecType } from "@modelcontextprotocol/server";
import type { Handler, HandlerContext } from "../../api/handler.js";
import type { Call, Outcome, Run, Verdict } from "../../call/call.js";
import { Bytes } from "../../support/bytes.js";
import { Failure, Interruption } from "../../support/failure.js";
import { parseJson } from "../../support/json.js";
import { cloneData, keepIntegers } from "../../support/long-integers.js";
import { BINARY } from "../../support/media-types.js";
import { type Fields, isFields, messageOf, own } from "../../support/values.js";
import type { Scope } from "../../template/render.js";
import type { Site } from "../action.js";
import { itemIn, questions } from "./context.js";
import { hosting } from "./host.js";
import { loadHandler } from "./module.js";
import { parseReference } from "./reference.js";
import { flatten, type Returned } from "./returned.js";
import { handlerSources } from "./sources.js";

/** An error that a handler returns is its own account of what it did, as one that it throws is. */
const judge = (outcome: unknown): Verdict => ({ wrote: (outcome as Outcome).mcp?.isError ? "no" : "yes" });

export function compile(reference: string, site: Site): Run {
  const brief = `the handler ${parseReference(reference).name}`;
  let loading: Promise<Handler> | undefined;
  const runHere = async (call: Call, scope: Scope): Promise<Returned> => {
    loading ??= loadHandler(reference, site).catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    const handler = await loading;
    return flatten(await handler(cloneData(scope.input), contextOf(call, scope)));
  };
  return (call, scope) => {
    const effect = {
      action: "handler",
      writes: false,
      isOpaque: true,
      brief,
      judge,
      summary: `run ${reference}`,
      detail: { input: scope.input },
    };
    return call.perform(effect, async () => {
      const host = await hosting.load?.();
      const here = (): Promise<Returned> => runHere(call, scope);
      try {
        return outcomeOf(await (host ? host({ reference, site, call, scope }, here) : here()));
      } catch (error) {
        call.halt.throwIfStopped();
        if (error instanceof Failure || error instanceof Interruption) throw error;
        call.runtime.log("error", `The handler ${reference} threw`, { stack: own(error, "stack") });
        throw new Failure(messageOf(error) || `The handler ${reference} failed without a message.`);
      }
    });
  };
}

function contextOf(call: Call, scope: Scope): HandlerContext {
  const { peer } = call;
  return {
    signal: call.signal,
    env: call.runtime.env,
    caller: peer.caller,
    get now() {
      return peer.stamp().now;
    },
    get uuid() {
      return peer.stamp().uuid;
    },
    steps: (scope.data("steps") ?? {}) as Fields,
    item: itemIn(scope),
    sources: handlerSources(call, scope),
    progress: (progress, total, message) => peer.progress(progress, total, message),
    log: (level, data) => peer.log(level, data),
    ...questions((request, key) => call.ask(request, key)),
  };
}

function outcomeOf({ text, bytes, json, exact }: Returned): Outcome {
  if (bytes) return { value: new Bytes(Buffer.from(bytes), BINARY) };
  if (json === undefined) return { value: text };
  const value: unknown = JSON.parse(json);
  const outcome = isFields(value) && isMcpResult(value) ? { value, mcp: value } : { value };
  return exact === undefined ? outcome : keepIntegers(parseJson(exact), outcome);
}

/** Data that merely has a key called `content` or `messages` is not a result: nothing else may stand beside it. */
function isMcpResult(value: Fields): boolean {
  const hasOnly = (main: string, ...others: string[]): boolean =>
    Array.isArray(value[main]) && Object.keys(value).every((key) => [main, "_meta", ...others].includes(key));
  return (
    (hasOnly("content", "structuredContent", "isError") && isSpecType.CallToolResult(value)) ||
    (hasOnly("contents") && isSpecType.ReadResourceResult(value)) ||
    (hasOnly("messages", "description") && isSpecType.GetPromptResult(value))
  );
}
