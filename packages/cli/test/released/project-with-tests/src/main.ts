#!/usr/bin/env node
import { runServer } from "mcpgen/runtime";

await runServer(() => import("./server.js"));
