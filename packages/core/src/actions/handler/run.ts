import {
  type CreateMessageResult,
  type ElicitResult,
  isSpecType,
  type ListRootsResult,
} from "@modelcontextprotocol/server";
import type { Handler, HandlerContext } from "../../api/handler.js";
import type { Call, Outcome, Run } from "../../call/call.js";
import { Bytes } from "../../support/bytes.js";
import { Failure, Interruption } from "../../support/failure.js";
import { parseJson } from "../../support/json.js";
import { cloneData, keepIntegers, plain } from "../../support/long-integers.js";
import { BINARY } from "../../support/media-types.js";
import { type Fields, isFields, messageOf, own } from "../../support/values.js";
import { writeJson } from "../../support/write-json.js";
import type { Scope } from "../../template/render.js";
import type { Site } from "../action.js";
import { loadHandler } from "./module.js";
import { handlerSources } from "./sources.js";

export function compile(reference: string, site: Site): Run {
  let loading: Promise<Handler> | undefined;
  return (call, scope) => {
    const effect = {
      action: "handler",
      writes: false,
      summary: `run ${reference}`,
      detail: { input: scope.input },
    };
    return call.perform(effect, async () => {
      loading ??= loadHandler(reference, site).catch((error: unknown) => {
        loading = undefined;
        throw error;
      });
      const handler = await loading;
      try {
        return outcomeOf(await handler(cloneData(scope.input), contextOf(call, scope)));
      } catch (error) {
        call.signal.throwIfAborted();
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
    item: plain(scope.data("item")) ?? scope.data("value"),
    sources: handlerSources(call, scope),
    progress: (progress, total, message) => peer.progress(progress, total, message),
    log: (level, data) => peer.log(level, data),
    elicit: (params, options) =>
      call.ask({ method: "elicitation/create", params }, options?.key) as Promise<ElicitResult>,
    sample: (params, options) =>
      call.ask({ method: "sampling/createMessage", params }, options?.key) as Promise<CreateMessageResult>,
    roots: (options) => call.ask({ method: "roots/list" }, options?.key) as Promise<ListRootsResult>,
  };
}

function outcomeOf(returned: unknown): Outcome {
  if (returned instanceof Uint8Array) return { value: new Bytes(Buffer.from(returned), BINARY) };
  if (typeof returned === "string" || returned === undefined) return { value: returned };
  // Through JSON, so that dates, class instances and big integers are plain data from here on.
  const json = JSON.stringify(returned, (_key, member: unknown) =>
    typeof member === "bigint" ? String(member) : member,
  );
  const value: unknown = JSON.parse(json ?? "null");
  const outcome = isFields(value) && isMcpResult(value) ? { value, mcp: value } : { value };
  if (!/"-?\d{16}/.test(json ?? "")) return outcome;
  return keepIntegers(parseJson(writeJson({ value: returned })), outcome);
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
