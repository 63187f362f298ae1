# One tool for each kind of result that a host has been seen to lose or refuse.
name: results
sources:
  db: { type: sqlite, path: ":memory:" }
  inner:
    type: mcp
    run: [node, ../../../../bin/mcpgen.js, serve, ../../../../manifests/calculator.yaml]
x-rows: &rows
  query: select 'first' || {{pad}} as v union all select 'second'
  maxRows: 1
x-pad: &pad { pad: { type: string, default: "" } }
tools:
  list: { description: A list., returns: [1, 2], cache: 1m }
  number: { description: A number., returns: 0 }
  nothing: { description: Null., sql: select null as v, select: "[0].v" }
  boolean: { description: A boolean., returns: false }
  quoted: { description: Text that is a JSON string., returns: '"quoted"' }
  text: { description: Text., returns: Plain words. }
  error: { description: An error., sql: select * from missing }
  numeric_error: { description: An error whose text is JSON., handler: handlers.js#numericError }
  fronted: { description: Another server's number., mcp: { tool: add, arguments: { a: 20, b: 22 } } }
  image: { description: An image., content: [{ type: image, file: pixel.png }] }
  typed_image:
    description: An image beside structured content.
    sql: select 1 as width
    select: "[0]"
    output: { width: integer }
    content: [{ type: image, file: pixel.png }]
  cut: { description: A cut list., input: *pad, sql: *rows }
  typed_cut:
    description: A cut list with an output schema.
    input: *pad
    sql: *rows
    select: "{rows: @}"
    output: { rows: array }
  pair:
    description: A tuple.
    returns: { at: [3, 4] }
    output: { at: { type: array, prefixItems: [{ type: integer }, { type: integer }], items: false } }
  anything:
    description: An input whose schema is a boolean.
    inputSchema: { type: object, properties: { value: true } }
    returns: Taken.
  summary: { description: Data only in structured content., handler: handlers.js#summary }
  link: { description: A link., content: [{ type: resource_link, name: Report, uri: "reports://7" }] }
  confirmed: { description: Needs a yes., confirm: true, returns: It ran. }
  slow: { description: Silent for over a minute., timeout: 5m, handler: handlers.js#slow }
