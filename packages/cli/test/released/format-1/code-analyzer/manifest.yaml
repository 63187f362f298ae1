mcpgen: 1
name: code-analyzer
version: 1.0.0
description: List the functions of a TypeScript or JavaScript file, with their doc comments.

env:
  CODE_ROOT:
    description: The folder whose files may be read. A relative path starts from this manifest's folder.
    default: .

sources:
  code: { type: files, root: "{{@env.CODE_ROOT}}" }

tools:
  list_functions:
    description: List the top-level functions and class methods of a TypeScript or JavaScript file.
    input:
      path: { type: string, pattern: "\\.[cm]?[jt]sx?$", description: "The file, relative to the served folder." }
      undocumented: { type: boolean, default: false, description: Only those without a doc comment. }
    output:
      functions:
        type: array
        items:
          type: object
          required: [name, line, signature, exported]
          properties:
            name: { type: string, description: A method's name starts with its class. }
            line: { type: integer }
            signature: { type: string }
            exported: { type: boolean, description: "Whether it, or its class, is declared with export." }
            doc: { type: string }
    annotations: { readOnlyHint: true }
    handler: ./analyze.ts#listFunctions

tests:
  - name: lists functions and methods with their doc comments
    env: &here { CODE_ROOT: . }
    tool: list_functions
    input: { path: sample.ts }
    expect:
      json:
        functions:
          - { name: area, line: 2, exported: true, doc: The area of a circle., signature: "function area(radius: number): number" }
          - { name: double, exported: false }
          - { name: Counter.add, doc: "Adds to the count.\n@returns The new count." }
  - name: finds what lacks a doc comment
    env: *here
    tool: list_functions
    input: { path: sample.ts, undocumented: true }
    expect:
      json: { functions: [{ name: double }] }
  - name: stays inside the folder
    env: *here
    tool: list_functions
    input: { path: ../other.ts }
    expect: { error: outside }
