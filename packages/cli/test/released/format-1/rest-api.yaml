mcpgen: 1
name: rest-api
version: 1.0.0
description: List, get, create and update the items of a REST API, with a bearer token.

# A starting point: put your API's collection and fields in place of "items", "name" and "details".
env:
  API_URL: { description: "The API's base URL, such as https://api.example.com/v1." }
  API_TOKEN: { description: The bearer token., secret: true }

sources:
  api:
    type: http
    url: "{{@env.API_URL}}"
    auth: { bearer: "{{@env.API_TOKEN}}" }

x-parts:
  id: &id { type: string, description: "The item's id." }
  errors: &errors
    404: There is no item {{id}}. Use list_items to find its id.

tools:
  list_items:
    description: List items, one page at a time.
    input:
      search: { type: string, optional: true, description: Only items that match this text. }
      page: { type: integer, minimum: 1, default: 1, description: The page to return. }
      limit: { type: integer, minimum: 1, maximum: 100, default: 20, description: Items on a page. }
    http:
      url: /items
      query: { q: "{{search}}", page: "{{page}}", limit: "{{limit}}" }

  get_item:
    description: Get one item by its id.
    input: { id: *id }
    http: { url: "/items/{{id}}", errors: *errors }

  create_item:
    description: Create an item, and return it.
    input:
      name: { type: string, minLength: 1, description: "The item's name." }
      details: { type: string, optional: true, description: A longer text about it. }
    annotations: { destructiveHint: false }
    http:
      url: /items
      json: { name: "{{name}}", details: "{{details}}" }

  update_item:
    description: Change the given fields of an item, and leave the others as they are.
    input:
      id: *id
      name: { type: string, minLength: 1, optional: true, description: The new name. }
      details: { type: string, optional: true, description: The new text. }
    annotations: { idempotentHint: true }
    http:
      method: PATCH
      url: /items/{{id}}
      json: { name: "{{name}}", details: "{{details}}" }
      errors: *errors

tests:
  - name: sends the token and the search
    tool: list_items
    env: { API_TOKEN: example-token }
    input: { search: lamp }
    mock:
      - request: { url: /items, query: { q: lamp, page: 1 }, headers: { authorization: Bearer example-token } }
        json: [{ id: "7", name: Lamp }]
    expect: { json: [{ name: Lamp }] }
  - name: explains a missing item
    tool: get_item
    input: { id: "8" }
    mock: [{ request: GET /items/8, status: 404 }]
    expect: { error: There is no item 8 }
  - name: creates an item
    tool: create_item
    input: { name: Desk }
    mock: [{ request: { method: POST, url: /items, json: { name: Desk } }, status: 201, json: { id: "9" } }]
    expect: { json: { id: "9" } }
  - name: updates an item
    tool: update_item
    input: { id: "9", details: Oak }
    mock: [{ request: { method: PATCH, url: /items/9, json: { details: Oak } }, json: { details: Oak } }]
    expect: { json: { details: Oak } }
