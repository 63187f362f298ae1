# The keys and helpers of format 1 that the other manifests here leave out.
mcpgen: 1
name: every-key
version: 1.10
title: Every key
websiteUrl: https://example.com/every-key
icons: &icons
  - { src: "https://example.com/icon.png", mimeType: image/png, sizes: [48x48], theme: dark }
include: parts/*.yaml
x-shown: &shown { title: Shown, icons: *icons, meta: { team: garden } }

env:
  TEAM: { optional: true }
  TOKEN: { secret: true }
  STATE_KEY: { secret: true }

defaults: { retry: 0, cache: 1m, rateLimit: 100/min, concurrency: 4, maxOutput: 1000 }

server:
  publicUrl: https://tools.example.com/mcp
  allowedHosts: ["*.example.com"]
  allowedOrigins: ["https://app.example.com"]
  auth:
    tokens: [{ id: ci, token: "{{@env.TOKEN}}", scopes: [read] }]
    jwt:
      issuer: https://login.example.com
      audience: https://tools.example.com/mcp
      jwksUrl: https://login.example.com/keys
  rateLimit: 600/min
  store: redis://cache.example.com
  stateKey: "{{@env.STATE_KEY}}"
  audit: audit.jsonl

tools:
  helpers:
    <<: *shown
    inputSchema: { type: object, properties: { s: { type: string }, l: { type: array } } }
    annotations: { title: Helpers }
    output: { text: array, numbers: array, logic: array, note: { type: string, optional: true } }
    returns:
      text:
        - "{{default @env.TEAM (upper s)}}{{lower s}}{{trim s}}{{fixed 1 1}}"
        - "{{json l}}{{join l '-'}}{{truncate s 2}}{{base64 s}}"
        - "{{#each l}}{{@index}}{{#with ../s}}{{length this}}{{/with}}{{/each}}"
      numbers: ["{{round (divide (multiply (add 0.1 0.2) 100) (subtract 9 2)) 2}}", "{{lookup l 1}}"]
      logic: ["{{and (eq 1 1) (ne 1 2) (lt 1 2) (present s)}}", "{{or (gt 1 2) (not s)}}"]
  guarded:
    scopes: [read]
    cache: false
    ask: { message: Which bed?, input: { bed: string } }
    confirm: Water {{@answers.bed}}?
    outputSchema: { type: object }
    returns: { bed: "{{@answers.bed}}", by: "{{@caller.id}}", org: "{{@caller.claims.org}}" }
  blocks:
    content:
      - type: text
        file: notes/today.txt
        annotations: { audience: [user], priority: 0.5, lastModified: "2026-04-13T09:30:00Z" }
        _meta: { a: 1 }
      - { type: image, data: AAAA, mimeType: image/png }
      - { type: resource, resource: { uri: "note://raw", blob: AAAA } }
      - type: resource_link
        uri: note://today
        name: today
        title: Today
        description: The day's note.
        mimeType: text/plain
        size: 16

prompts:
  talk:
    messages: [{ role: assistant, text: Which plant? }, { text: The fern. }]

tests:
  - tool: helpers
    input: { s: " Ab", l: [1, 2] }
    expect:
      json: { text: [" AB abAb1.0", "[1,2]1-2 A…IEFi", "0313"], numbers: [4.29, 2], logic: [true, false] }
  - tool: guarded
    caller: { id: ci, scopes: [read], claims: { org: garden } }
    answers: { bed: north }
    expect: { json: { bed: north, by: ci, org: garden } }
  - tool: blocks
    expect: { matches: "^Water the ferns\\.\\n\\[image/png, 3 bytes\\]" }
  - prompt: talk
    expect: { contains: [Which plant?, The fern.] }
