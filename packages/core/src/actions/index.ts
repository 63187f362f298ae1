// A new action is one folder and one line here, plus one more if it has a source.
import type { Effect, Runtime } from "../call/call.js";
import type { Action, SourceType } from "./action.js";
import { commandAction } from "./command/index.js";
import type { Facts } from "./facts.js";
import { fileAction, filesSource } from "./file/index.js";
import { graphqlAction } from "./graphql/index.js";
import { handlerAction } from "./handler/index.js";
import { httpAction, httpSource } from "./http/index.js";
import { mcpAction, mcpSource } from "./mcp/index.js";
import { sqlAction, sqlSources } from "./sql/index.js";
import type { Tooling } from "./tooling.js";

/** By the key that names them in a manifest. */
export const ACTIONS = {
  http: httpAction,
  graphql: graphqlAction,
  sql: sqlAction,
  command: commandAction,
  file: fileAction,
  handler: handlerAction,
  mcp: mcpAction,
};

/** By their `type`. */
export const SOURCE_TYPES = {
  http: httpSource,
  ...sqlSources,
  files: filesSource,
  mcp: mcpSource,
};

export const typeOf = ({ type }: { type: string }): SourceType<unknown> =>
  SOURCE_TYPES[type as keyof typeof SOURCE_TYPES] as SourceType<unknown>;

export const actionOf = ({ action }: Effect): Action<unknown> =>
  ACTIONS[action as keyof typeof ACTIONS] as Action<unknown>;

export function sourceFactsOf({ source }: Effect, { sources }: Runtime): Facts | undefined {
  const spec = sources.find(({ name }) => name === source);
  return spec && typeOf(spec).facts(spec, { sources, env: [] });
}

const TOOLING = new Map<string, Promise<Tooling>>();

/** One promise for each action, so that effects which wait for it keep their order. */
export function toolingOf(effect: Effect): Promise<Tooling> {
  const loading =
    TOOLING.get(effect.action) ??
    actionOf(effect)
      .tooling()
      .then(({ tooling }) => tooling);
  TOOLING.set(effect.action, loading);
  return loading;
}
