name: demo
tools:
  t0: { handler: "./tools.ts#serach" }
  t1: { handler: "./tools.ts#hidden" }
  t2: { handler: "./tools.ts#retired" }
  t3: { handler: "./tools.ts#inner" }
  t4: { handler: "./tools.ts" }
  t5: { handler: "./common.cjs#other" }
