import type { Runtime } from "../../call/call.js";
import { envScope } from "../../call/scope.js";
import type { Manifest } from "../../manifest/manifest.js";
import type { ServerSpec } from "../../manifest/schema/server.js";
import { serverFaults } from "../../manifest/server-values.js";
import { renderText } from "../../template/render.js";
import { compileStructure } from "../../template/structure.js";

/**
 * The `server` section with its variables filled in. A key whose variable is unset is left out, which
 * never lets anyone in: a token without its text is dropped, and any other gap in `auth` is an error.
 */
export function settingsOf({ server }: Manifest, runtime: Runtime): ServerSpec {
  const render = compileStructure(
    server ?? {},
    (template, scope) => renderText(template, scope).trim() || undefined,
  );
  const settings = render(envScope(runtime)) as ServerSpec;
  const problems = serverFaults(settings).map(({ message }) => message);
  const { auth, publicUrl } = settings;
  if (typeof auth === "object") {
    auth.tokens = auth.tokens?.filter(({ token }) => token !== undefined);
    const { tokens = [], jwt } = auth;
    if (tokens.length === 0 && !jwt)
      problems.push('No token under "auth" has a value, so nobody could get in.');
    if (tokens.some(({ id }) => id === undefined)) problems.push('A token\'s "id" is empty.');
    if (new Set(tokens.map(({ token }) => token)).size < tokens.length)
      problems.push("Two tokens have the same value, so their holders cannot be told apart.");
    if (jwt) jwt.audience ??= publicUrl;
    if (jwt && !(jwt.issuer && jwt.audience))
      problems.push('"jwt" needs both an "issuer" and an "audience".');
  }
  if (problems.length > 0)
    throw new Error(
      `The "server" section is not usable. Check the variables that it reads.\n${problems.join("\n")}`,
    );
  return settings;
}
