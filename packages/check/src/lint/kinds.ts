// Lint knows no kind of action or source. It asks each.
import {
  ACTIONS,
  type Action,
  type ActionLint,
  SOURCE_TYPES,
  type SourceLint,
  type SourceType,
} from "@mcpgen/core/actions";

export interface KindLints {
  ofAction(action: Action<unknown>): ActionLint<unknown>;
  ofSource(type: SourceType<unknown>): SourceLint<unknown>;
}

async function loadAll<Module>(
  kinds: readonly { lint(): Promise<Module> }[],
): Promise<(kind: object) => Module> {
  const loaded = new Map<object, Module>(
    await Promise.all(kinds.map(async (kind) => [kind, await kind.lint()] as const)),
  );
  return (kind) => loaded.get(kind) as Module;
}

export async function loadKindLints(): Promise<KindLints> {
  const [actions, types] = await Promise.all([
    loadAll(Object.values<Action<unknown>>(ACTIONS)),
    loadAll(Object.values<SourceType<unknown>>(SOURCE_TYPES)),
  ]);
  return { ofAction: (action) => actions(action).actionLint, ofSource: (type) => types(type).sourceLint };
}
