import {
  isJSONRPCRequest,
  type JSONRPCMessage,
  StreamableHTTPClientTransport,
} from "@modelcontextprotocol/client";
import { noAnswer } from "./messages.js";
import { ENDED_EARLY } from "./replies.js";

type SendOptions = Parameters<StreamableHTTPClientTransport["send"]>[1];

/** The SDK's transport leaves a request waiting when its stream ends for good without an answer. */
export class StreamableTransport extends StreamableHTTPClientTransport {
  override send(message: JSONRPCMessage | JSONRPCMessage[], options?: SendOptions): Promise<void> {
    if (!isJSONRPCRequest(message)) return super.send(message, options);
    const onRequestStreamEnd = (): void => {
      options?.onRequestStreamEnd?.();
      // The client ignores this where the request has had its answer.
      this.onmessage?.(noAnswer(message.id, ENDED_EARLY));
    };
    return super.send(message, { ...options, onRequestStreamEnd });
  }
}
