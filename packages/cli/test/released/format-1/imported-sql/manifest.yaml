mcpgen: 1
name: shop

sources:
  db:
    type: sqlite
    path: shop.db
    writable: true

tools:
  get_items:
    description: Get one row of items by its key, or null when there is none.
    input:
      id: integer
    sql: |
      select id, name
      from items
      where id = {{id}}
    select: "[0]"

  list_items:
    description: List the rows of items that fit every filter given. After a full page, raise offset for more.
    input:
      name: { type: string, optional: true }
      search: { type: string, description: Only rows whose text holds this., optional: true }
      sort: { type: string, enum: [ id, name ], default: id }
      descending: { type: boolean, default: false }
      limit: { type: integer, minimum: 1, maximum: 1000, default: 50 }
      offset: { type: integer, minimum: 0, default: 0 }
    sql: |
      select id, name
      from items
      where 1 = 1
        {{#if (present name)}} and name = {{name}} {{/if}}
        {{#if search}} and contains_nocase(json_quote(name || ''), {{search}}) {{/if}}
      order by {{identifier sort}} {{#if descending}}desc{{/if}}, id
      limit {{limit}} offset {{offset}}

  create_items:
    description: Add a row to items, and return it.
    input:
      name: string
    annotations:
      destructiveHint: false
    sql: |
      insert into items (name)
      values ({{name}})
      returning id, name
    select: "[0]"

  update_items:
    description: Change the given columns of one row of items, and return it.
    input:
      id: integer
      name: { type: string, optional: true }
    annotations:
      idempotentHint: true
    steps:
      - { id: found, sql: "select 1 from items where id = {{id}}" }
      - { unless: "{{@steps.found}}", fail: "There is no row of items with id {{id}}." }
      - sql:
          - |
            update items set
              name = {{#if (present name)}}{{name}}{{else}}name{{/if}}
            where id = {{id}}
          - |
            select id, name
            from items
            where id = {{id}}
        select: "[0]"

  delete_items:
    description: Delete one row of items by its key.
    input:
      id: integer
    annotations:
      destructiveHint: true
      idempotentHint: true
    confirm: Delete the row of items with id {{id}}?
    steps:
      - { id: found, sql: "select 1 from items where id = {{id}}" }
      - { unless: "{{@steps.found}}", fail: "There is no row of items with id {{id}}." }
      - { sql: "delete from items where id = {{id}}" }

tests:
  - { tool: create_items, input: { name: Thé vert }, expect: { json: { name: Thé vert } } }
  - { tool: list_items, input: { search: THÉ }, expect: { json: [{ name: Thé vert }] } }
