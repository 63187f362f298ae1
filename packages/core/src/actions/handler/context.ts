import type {
  CreateMessageResult,
  ElicitResult,
  InputRequest,
  ListRootsResult,
} from "@modelcontextprotocol/server";
import type { HandlerContext } from "../../api/handler.js";
import { plain } from "../../support/long-integers.js";
import type { Scope } from "../../template/render.js";

/** A context's three requests to the client, which differ only in their method. */
export function questions(
  ask: (request: InputRequest, key?: string) => Promise<unknown>,
): Pick<HandlerContext, "elicit" | "sample" | "roots"> {
  return {
    elicit: (params, options) =>
      ask({ method: "elicitation/create", params }, options?.key) as Promise<ElicitResult>,
    sample: (params, options) =>
      ask({ method: "sampling/createMessage", params }, options?.key) as Promise<CreateMessageResult>,
    roots: (options) => ask({ method: "roots/list" }, options?.key) as Promise<ListRootsResult>,
  };
}

export const itemIn = (scope: Scope): unknown => plain(scope.data("item")) ?? scope.data("value");
