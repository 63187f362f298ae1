name: graphql
sources:
  api: { type: http, url: "https://example.com/graphql" }
tools:
  syntax:
    graphql: |
      query {
        issue(id: 1) {
          title(: 1)
        }
      }
  unclosed:
    graphql: "{ issue { title }"
  template:
    input: { id: string }
    graphql: "{ issue(id: {{id}}) { title } }"
  file_name:
    graphql: ./issue.graphql
  unfilled:
    graphql:
      query: |
        query (
          $first: Int! = 10
          $team: ID!
        ) { issues(team: $team, first: $first, state: $state) { ...Gone } }
  misspelt:
    graphql:
      query: "query ($team: ID!) { issues(team: $team) { id } }"
      variables: { taem: "{{nothing}}" }
  two:
    graphql: |
      query A { a }
      mutation B { b }
  subscription:
    graphql: "subscription { a }"
  no_schema:
    graphql: { query: "{ a }", schema: gone.graphql }
  no_query:
    graphql: { source: other }
  wrong_connection:
    graphql: { query: "{ team { issues { nodes { id } } } }", paginate: { connection: issues } }
  no_page_info:
    graphql: { query: "{ issues { nodes { id } } }", paginate: { connection: issues } }
  no_cursor:
    graphql:
      query: "{ issues { nodes { id } pageInfo { hasNextPage endCursor } } }"
      paginate: { connection: issues }
  paged_mutation:
    graphql: { query: "mutation { a }", paginate: { connection: a } }
  caller_host:
    input: { host: string }
    graphql: { url: "https://{{host}}/graphql", query: "{ a }" }
