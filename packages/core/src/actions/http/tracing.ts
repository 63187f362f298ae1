import type { Tracing } from "../../call/trace.js";
import type { HttpReply } from "./message.js";

export const httpTracing: Tracing = {
  isInternal: false,
  carry: ({ detail }, trace) => void Object.assign(detail.headers as object, trace),
  span({ detail }) {
    const name = String(detail.method);
    const { hostname } = new URL(String(detail.url));
    return { name, attributes: { "http.request.method": name, "server.address": hostname } };
  },
  ending(result) {
    const { status } = result as HttpReply;
    return { attributes: { "http.response.status_code": status }, failed: status >= 400 };
  },
};
