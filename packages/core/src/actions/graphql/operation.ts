// What a query's text says of itself.
import type {
  DocumentNode,
  FieldNode,
  OperationDefinitionNode,
  SelectionSetNode,
  TypeNode,
  VariableDefinitionNode,
} from "graphql";
import { parse } from "./library.js";
import type { GraphqlSpec } from "./schema.js";

export interface GraphqlOperation {
  document: DocumentNode;
  node: OperationDefinitionNode;
  isQuery: boolean;
  variables: Variable[];
}

export interface Variable {
  name: string;
  /** Its type without lists and marks, such as `ID` for `[ID!]!`. */
  typeName: string;
  isRequired: boolean;
  node: VariableDefinitionNode;
}

const OPERATIONS = new WeakMap<GraphqlSpec, GraphqlOperation | undefined>();

const nameOf = (type: TypeNode): string => (type.kind === "NamedType" ? type.name.value : nameOf(type.type));

function firstOperation(document: DocumentNode): GraphqlOperation | undefined {
  const node = document.definitions.find((definition) => definition.kind === "OperationDefinition");
  if (!node) return undefined;
  const variables = (node.variableDefinitions ?? []).map((definition) => ({
    name: definition.variable.name.value,
    typeName: nameOf(definition.type),
    isRequired: definition.type.kind === "NonNullType" && definition.defaultValue === undefined,
    node: definition,
  }));
  return { document, node, isQuery: node.operation === "query", variables };
}

/** Undefined for text that holds none. Throws the parser's error. */
export function readOperation(spec: GraphqlSpec): GraphqlOperation | undefined {
  if (!OPERATIONS.has(spec)) OPERATIONS.set(spec, firstOperation(parse(spec.query)));
  return OPERATIONS.get(spec);
}

export const isSyntaxError = (error: unknown): boolean =>
  error instanceof Error && error.name === "GraphQLError";

/** For a spec that may not have passed its checks. */
export function operationOf(spec: GraphqlSpec): GraphqlOperation | undefined {
  try {
    return typeof spec.query === "string" ? readOperation(spec) : undefined;
  } catch (error) {
    if (isSyntaxError(error)) return undefined;
    throw error;
  }
}

/** The key that a field has in the data. */
export const keyOf = ({ alias, name }: FieldNode): string => (alias ?? name).value;

/** The fields that these nodes select directly, also through fragments. */
export function fieldsUnder(
  parents: readonly { selectionSet?: SelectionSetNode | undefined }[],
  document: DocumentNode,
): FieldNode[] {
  const fields: FieldNode[] = [];
  const reached = new Set(parents);
  for (const { selectionSet } of reached) {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === "Field") fields.push(selection);
      else if (selection.kind === "InlineFragment") reached.add(selection);
      else
        for (const other of document.definitions)
          if (other.kind === "FragmentDefinition" && other.name.value === selection.name.value)
            reached.add(other);
    }
  }
  return fields;
}
