// The query's own text, with each mistake at its place in it.
import type { ASTNode, GraphQLError, GraphQLSchema } from "graphql";
import type { Checker } from "../../spec/checker.js";
import type { Range } from "../../template/syntax.js";
import { library } from "./library.js";
import { type GraphqlOperation, isSyntaxError, readOperation } from "./operation.js";
import type { GraphqlSpec } from "./schema.js";

export const NO_TEMPLATE = "The query is not a template. Declare a variable, such as $name, and write that.";

export const rangeOf = (node: ASTNode | undefined): Range | undefined =>
  node?.loc && [node.loc.start, node.loc.end];

function reportSyntax(query: string, { message, positions }: GraphQLError, checker: Checker): void {
  const at = Math.max(0, Math.min(positions?.[0] ?? 0, query.trimEnd().length - 1));
  const word = /^(\w+|\S)/.exec(query.slice(at))?.[0] ?? "";
  let fix = message.includes("<EOF>") ? "Check that each bracket is closed." : "Fix the query.";
  if (query.slice(Math.max(0, at - 1), at + 2).includes("{{")) fix = NO_TEMPLATE;
  if (/^\S+\.(graphql|gql)$/.test(query.trim())) fix = "Write the query itself here, not the name of a file.";
  if (/^(https?:)?\/\S*$/.test(query.trim())) fix = 'Write the query here, and the endpoint under "url".';
  const fault = message.replace("Syntax Error: ", "").replace("<EOF>", "end");
  checker.error("invalid-value", `This is not valid GraphQL: ${fault} ${fix}`, [at, at + word.length]);
}

function faultsIn(
  { document }: GraphqlOperation,
  schema: GraphQLSchema | undefined,
): readonly GraphQLError[] {
  const graphql = library();
  if (schema) return graphql.validate(schema, document);
  return graphql.validate(new graphql.GraphQLSchema({ assumeValid: true }), document, [
    graphql.ExecutableDefinitionsRule,
    graphql.KnownFragmentNamesRule,
    graphql.NoFragmentCyclesRule,
    graphql.NoUndefinedVariablesRule,
    graphql.NoUnusedFragmentsRule,
    graphql.NoUnusedVariablesRule,
    graphql.UniqueArgumentNamesRule,
    graphql.UniqueFragmentNamesRule,
    graphql.UniqueInputFieldNamesRule,
    graphql.UniqueVariableNamesRule,
  ]);
}

/** Returns the operation, unless the text has none that could be sent. */
export function checkQuery(
  spec: GraphqlSpec,
  schema: GraphQLSchema | undefined,
  checker: Checker,
): GraphqlOperation | undefined {
  const refuse = (message: string, node?: ASTNode): undefined =>
    void checker.error("invalid-value", message, rangeOf(node));
  let operation: GraphqlOperation | undefined;
  try {
    operation = readOperation(spec);
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    return void reportSyntax(spec.query, error as GraphQLError, checker);
  }
  if (!operation) return refuse("There is no query or mutation here. Add one.");
  const { node, document } = operation;
  const second = document.definitions.find((other) => other !== node && other.kind === "OperationDefinition");
  if (second)
    return refuse("An action sends one operation. Give this one a step or a tool of its own.", second);
  if (node.operation === "subscription")
    return refuse('A subscription has no single reply. Write a query; a resource can "poll" it.', node);
  if (schema && !schema.getRootType(node.operation))
    return refuse(`"${spec.schema}" has no ${node.operation} type. Name the API's whole schema.`, node);
  for (const { message, nodes } of faultsIn(operation, schema)) refuse(message, nodes?.[0]);
  return operation;
}
