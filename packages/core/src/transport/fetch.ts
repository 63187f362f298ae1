import type { Service } from "../server/service.js";
import type { Endpoint } from "./http/endpoint.js";

export interface FetchHandler {
  fetch(request: Request): Promise<Response>;
  close(): Promise<void>;
}

/** The HTTP endpoint as a web-standard handler. Its code loads with the first request. */
export function fetchHandler(service: Service): FetchHandler {
  let opening: Promise<Endpoint> | undefined;
  const open = async (): Promise<Endpoint> => {
    const [{ Endpoint }, { settingsOf }] = await Promise.all([
      import("./http/endpoint.js"),
      import("./http/settings.js"),
    ]);
    return Endpoint.open(service, settingsOf(service.catalog.manifest, service.catalog.runtime));
  };
  let isClosed = false;
  return {
    async fetch(request) {
      if (isClosed) return new Response("The app is closed.", { status: 503 });
      if (request.bodyUsed)
        throw new Error("The request's body was read before app.fetch got it. Read a clone of it instead.");
      opening ??= open();
      const [endpoint, { WebHttpContext }] = await Promise.all([opening, import("./http/web.js")]);
      const http = new WebHttpContext(request);
      void endpoint.handle(http);
      return http.response;
    },
    async close() {
      isClosed = true;
      await (await opening?.catch(() => undefined))?.close();
    },
  };
}
