import { contentsText } from "../../print/content.js";
import { print, writeOut } from "../../print/output.js";
import { type DefineCommand, withExamples } from "../options.js";
import { type RequestFlags, requireTarget, runRequest, withRequestFlags, withTarget } from "./request.js";

function run(manifest: string, uri: string | undefined, flags: RequestFlags): Promise<void> {
  requireTarget("read", manifest, uri);
  return runRequest(manifest, flags, {
    kind: "resources",
    operation: (catalog) => catalog.findResource(uri)?.resource,
    send: (client, options) => client.readResource({ uri }, options),
    show(result) {
      for (const contents of result.contents) {
        if ("blob" in contents && !process.stdout.isTTY) writeOut(Buffer.from(contents.blob, "base64"));
        else print(contentsText(contents));
      }
    },
  });
}

export const read: DefineCommand = (program) => {
  const command = program.command("read").description("read a resource through the real server and print it");
  withTarget(command, "uri", "the resource's URI");
  withRequestFlags(command).action(run);
  withExamples(command, ["mcpgen read . rates://2026-04-13"]);
};
