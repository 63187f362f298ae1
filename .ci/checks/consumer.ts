import { McpServer } from "@modelcontextprotocol/server";
import { type App, check, type Diagnostic, type Handler, load } from "mcpgen";

const double: Handler<{ n: number }, number> = ({ n }) => n * 2;
const app: App = await load("server", { env: { GREETING: "Hi" }, handlers: { double } });
const problems: Diagnostic[] = await check("server");
// @ts-expect-error The types are real: there is no such option.
await check("server", { unknown: true });

console.log(`McpServer ${app.createServer() instanceof McpServer}, problems ${problems.length}`);
await app.close();
