// MCP Apps. Only a client that declares the extension learns of it, even in the server's capabilities.
import { ProtocolError, ProtocolErrorCode } from "@modelcontextprotocol/server";
import { declaresApps, showsViews } from "../../server/apps.js";
import type { Method, Route } from "../../server/extension.js";
import type { Incoming } from "../../server/request.js";
import { RESOURCE_METHODS } from "../../server/routes.js";
import type { Service } from "../../server/service.js";
import { mapValues, own } from "../../support/values.js";
import { WITH_VIEWS, withoutRows } from "./routes.js";

const hasApps = ({ message, server, context }: Incoming): boolean =>
  message.method === "initialize"
    ? declaresApps(own(message.params, "capabilities"))
    : showsViews(server, context);

function notFound(): never {
  throw new ProtocolError(ProtocolErrorCode.MethodNotFound, "Method not found");
}

/** The server's own answer. `around` sees only requests that have a route. */
const passOn: Route = async (request) => (await request.passOn()) ?? notFound();

/** Where pages are the only resources, other clients still meet a server that has none. */
const forPagesAlone = ({ route = passOn, ...method }: Method): Method => ({
  ...method,
  route: (request) =>
    hasApps(request) || request.server.getCapabilities().resources ? route(request) : notFound(),
});

export const FALLBACKS: Readonly<Record<string, Method>> = {
  initialize: { namedBy: undefined, route: passOn },
  "server/discover": { namedBy: undefined, route: passOn },
  ...mapValues(RESOURCE_METHODS, forPagesAlone),
};

export function extend(service: Service): void {
  service.use({
    around(request, serve) {
      const { method, params } = request.message;
      if (method === "tools/call") {
        const tool = request.catalog.tools.get(String(own(params, "name")));
        return tool?.spec.view && !hasApps(request) ? serve().then(withoutRows) : serve();
      }
      const withViews = WITH_VIEWS.get(method);
      return withViews && hasApps(request) ? withViews(request, serve) : serve();
    },
  });
}
