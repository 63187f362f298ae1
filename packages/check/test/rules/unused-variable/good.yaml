name: demo
env: { IN_SOURCE: , IN_CONDITION: , IN_HANDLER: , IN_SERVER: }
server: { publicUrl: "{{@env.IN_SERVER}}" }
sources:
  api: { type: http, url: "{{@env.IN_SOURCE}}" }
tools:
  a: { http: "/{{#if @env.IN_CONDITION}}a{{else}}b{{/if}}" }
  b: { handler: ./tools.mjs }
