// A real GraphQL server on loopback, which answers as GraphQL over HTTP says.
import { upstream } from "@mcpgen/testing";
import { buildSchema, GraphQLError, graphql } from "graphql";

export const SDL = `
scalar Any
type Issue { id: ID!, title: String!, secret: String, must: String! }
type Edge { cursor: String!, node: Issue }
type PageInfo { hasNextPage: Boolean!, endCursor: String }
type Issues { nodes: [Issue], edges: [Edge], pageInfo: PageInfo! }
type Team { issues(first: Int = 2, after: String): Issues }
type Query {
  echo(value: Any, id: ID, ids: [ID], text: String): Any
  issue(id: ID!): Issue
  issues(first: Int = 2, after: String): Issues
  team(name: String!): Team
}
type Mutation { create(title: String!): Issue!, close(id: ID!): Issue }
`;

const schema = buildSchema(SDL);

function fail(message, code) {
  throw new GraphQLError(message, { extensions: { code, stacktrace: ["at resolver.js:1"] } });
}

const issue = (id, title = `Issue ${id}`) => ({
  id,
  title,
  secret: () => (id === 2 ? fail("Not yours", "FORBIDDEN") : "open"),
  must: () => fail("The index is down", "INTERNAL_SERVER_ERROR"),
});

function issues({ first, after }) {
  const nodes = [1, 2, 3, 4, 5]
    .slice(Number(after ?? 0))
    .slice(0, first)
    .map((id) => issue(id));
  const last = nodes.at(-1)?.id;
  const edges = nodes.map((node) => ({ cursor: node.id, node }));
  return { nodes, edges, pageInfo: { hasNextPage: last < 5, endCursor: last } };
}

/** `before(request, count)` may answer in the server's place. `created` has the title of each new issue. */
export async function graphqlServer(before = () => undefined) {
  const created = [];
  const rootValue = {
    echo: (args) => args,
    issue: ({ id }) => (Number(id) > 5 ? fail("No such issue", "NOT_FOUND") : issue(Number(id))),
    issues,
    team: ({ name }) => (name === "core" ? { issues } : null),
    create: ({ title }) => (title ? issue(5 + created.push(title), title) : fail("Empty", "BAD_USER_INPUT")),
    close: ({ id }) => rootValue.issue({ id }),
  };
  const server = await upstream(async (request) => {
    const instead = before(request, server.requests.length);
    if (instead) return instead;
    const { query: source, variables: variableValues, operationName } = JSON.parse(request.body);
    const json = await graphql({ schema, source, rootValue, variableValues, operationName });
    if (!request.headers.accept.includes("graphql-response+json")) return { json };
    const headers = { "content-type": "application/graphql-response+json; charset=utf-8" };
    return { status: "data" in json ? 200 : 400, headers, json };
  });
  return { ...server, url: `${server.url}/graphql`, created };
}
