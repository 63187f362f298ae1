import type { Runtime } from "../call/call.js";
import type { Manifest } from "../manifest/manifest.js";
import type { OperationSpec } from "../manifest/schema/operations.js";
import { lazy } from "../support/values.js";
import { matchUri, type UriValues } from "../uri/match.js";
import { normalizeUri, spellingsOf } from "../uri/normalize.js";
import type { Operation } from "./operation.js";
import { PromptOperation } from "./prompt.js";
import { ResourceOperation } from "./resource.js";
import { ToolOperation } from "./tool.js";

export interface ResourceMatch {
  resource: ResourceOperation;
  variables: UriValues;
}

/** A manifest's operations, built once and found by lookup, so that a call costs the same among 20 or 1,000. */
export class Catalog {
  readonly tools: ReadonlyMap<string, ToolOperation>;
  readonly prompts: ReadonlyMap<string, PromptOperation>;
  /** By URI or URI template, as written. */
  readonly resources: ReadonlyMap<string, ResourceOperation>;
  readonly templates: readonly ResourceOperation[];
  readonly operations: readonly Operation<OperationSpec>[];
  private readonly fixedBySpelling = lazy(() => {
    const fixed = [...this.resources.values()].filter(({ isTemplate }) => !isTemplate).reverse();
    return new Map(fixed.flatMap((resource) => spellingsOf(resource.spec.uri).map((uri) => [uri, resource])));
  });

  constructor(
    readonly manifest: Manifest,
    readonly runtime: Runtime,
  ) {
    this.tools = new Map(
      manifest.tools.map((spec) => [spec.name, new ToolOperation(spec, manifest, runtime)]),
    );
    this.prompts = new Map(
      manifest.prompts.map((spec) => [spec.name, new PromptOperation(spec, manifest, runtime)]),
    );
    this.resources = new Map(
      manifest.resources.map((spec) => [spec.uri, new ResourceOperation(spec, manifest, runtime)]),
    );
    this.templates = [...this.resources.values()].filter(({ isTemplate }) => isTemplate);
    this.operations = [...this.tools.values(), ...this.resources.values(), ...this.prompts.values()];
  }

  /** A fixed URI wins over templates, and an earlier template over a later one, unless it needs an empty value. */
  findResource(uri: string): ResourceMatch | undefined {
    const fixed = this.resources.get(uri) ?? this.fixedBySpelling().get(normalizeUri(uri));
    if (fixed && !fixed.isTemplate) return { resource: fixed, variables: {} };
    for (const mayBeEmpty of [false, true]) {
      for (const resource of this.templates) {
        const variables = matchUri(resource.template, uri, mayBeEmpty);
        if (variables) return { resource, variables };
      }
    }
    return undefined;
  }
}
