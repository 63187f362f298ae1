// stdio and HTTP.
export { serveAnyEra } from "../transport/any-era.js";
export { METADATA_PATH } from "../transport/http/auth/authenticator.js";
export { readBody } from "../transport/http/body.js";
export type { HeaderMap, HttpContext } from "../transport/http/context.js";
export { Endpoint } from "../transport/http/endpoint.js";
export { NodeHttpContext } from "../transport/http/node.js";
export { Rejection } from "../transport/http/rejection.js";
export { serveHttp } from "../transport/http/serve.js";
export { settingsOf } from "../transport/http/settings.js";
export { answerOpening } from "../transport/opening.js";
export { serveStreams } from "../transport/stdio.js";
export type { Streams } from "../transport/streams.js";
