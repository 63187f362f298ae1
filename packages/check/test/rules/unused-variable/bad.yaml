name: demo
env:
  USED:
  SPARE: { default: x }
tools:
  a: { returns: "{{@env.USED}}" }
  b: { handler: ./tools.mjs }
