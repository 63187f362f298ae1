name: demo
tools:
  t0: { handler: "./tools.ts#search" }
  t1: { handler: "./tools.ts#count" }
  t2: { handler: "./tools.ts#renamed" }
  t3: { handler: "./tools.ts#second" }
  t4: { handler: "./common.cjs#run" }
  t5: { handler: "./barrel.mjs#anything" }
