name: graphql
env:
  TOKEN: { secret: true }
sources:
  api: { type: http, url: "https://api.example.com/graphql", auth: { bearer: "{{@env.TOKEN}}" } }
tools:
  get_issue:
    description: Get an issue.
    input: { id: string }
    graphql: "query ($id: ID!) { issue(id: $id) { title assignee } }"
  team_issues:
    description: List a team's issues.
    input: { team: string }
    graphql:
      query: |
        query ($team: ID!, $after: String) {
          issues(team: $team, first: 50, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } }
        }
      paginate: { connection: issues, maxPages: 2 }
      schema: api.graphql
  create_issue:
    description: Create an issue.
    input:
      title: string
      assignee: { type: string, optional: true }
    graphql:
      source: api
      url: /v2
      query: "mutation Create($input: NewIssue!) { createIssue(input: $input) { id } }"
      variables:
        input: { title: "{{title}}", assignee: "{{assignee}}" }
      schema: api.graphql
    select: createIssue
tests:
  - name: errors beside data give a note
    tool: get_issue
    input: { id: "7" }
    mock:
      - request: { method: POST, url: /, headers: { Authorization: Bearer test-token }, json: { variables: { id: "7" } } }
        json:
          data: { issue: { title: Slow, assignee: null } }
          errors: [{ message: Not yours, path: [issue, assignee] }]
    expect: { json: { issue: { title: Slow } }, contains: "issue.assignee: Not yours" }
  - name: errors without data fail, and a query is retried
    tool: get_issue
    input: { id: "7" }
    mock:
      - { request: POST /, status: 503 }
      - { request: POST /, status: 400, json: { errors: [{ message: Too costly }] } }
    expect: { error: Too costly }
  - tool: team_issues
    input: { team: core }
    mock:
      - request: POST /
        json: { data: { issues: { nodes: [{ id: "1" }], pageInfo: { hasNextPage: true, endCursor: a } } } }
      - request: { method: POST, url: /, json: { variables: { team: core, after: a } } }
        json: { data: { issues: { nodes: [{ id: "2" }], pageInfo: { hasNextPage: true, endCursor: b } } } }
    expect: { json: [{ id: "1" }, { id: "2" }], contains: Stopped after 2 pages }
  - tool: create_issue
    input: { title: Slow }
    mock:
      - request: { url: /v2, json: { operationName: Create, variables: { input: { title: Slow } } } }
        json: { data: { createIssue: { id: "8" } } }
    expect: { json: { id: "8" } }
  - name: a mutation is not retried
    tool: create_issue
    input: { title: Slow }
    mock: [{ request: POST /v2, status: 502 }]
    expect: { error: "May have been done: the mutation Create." }
