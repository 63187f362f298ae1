// The endpoints of a login, which answer anyone. A request with a `path` is sent as it is.
function filesWith(auth) {
  const server = { publicUrl: "http://127.0.0.1/mcp", stateKey: "k".repeat(32), auth };
  const tools = { t: { returns: "fine" } };
  return { "manifest.yaml": JSON.stringify({ name: "bench", env: { ENDLESS: null }, server, tools }) };
}
const filesFor = (issuer) =>
  filesWith({ login: { issuer, clientId: "bench", clientSecret: "secret", allow: [{ claims: {} }] } });
const files = filesFor("http://127.0.0.1:1");

const REDIRECT = "http://127.0.0.1/callback";
const CLIENT = `c1_${Buffer.from(JSON.stringify(["Bench", [REDIRECT]])).toString("base64url")}`;

const sending = (request, expect) => ({ files, request, overHttp: true, expect });
const posting = (endpoint, type, body, expect) =>
  sending(
    { path: `/oauth/${endpoint}`, method: "POST", headers: { "content-type": `application/${type}` }, body },
    expect,
  );
const registering = (uris, expect) =>
  posting("register", "json", JSON.stringify({ redirect_uris: uris }), expect);
const authorizing = (query, expect) =>
  sending({ path: `/oauth/authorize?${new URLSearchParams(query)}`, redirect: "manual" }, expect);

export const LOGIN_CASES = {
  "login: a form over 16 KB": posting("token", "x-www-form-urlencoded", "a=b&".repeat(1e6), /16384 bytes/),
  "login: a nested registration": posting(
    "register",
    "json",
    `${"[".repeat(8000)}${"]".repeat(8000)}`,
    /JSON object/,
  ),
  "login: many redirects": registering(Array(500).fill(REDIRECT), /too long together/),
  "login: a long redirect": registering([REDIRECT + "a".repeat(15_000)], /512 characters/),
  "login: a long name": posting(
    "register",
    "json",
    JSON.stringify({ client_name: "a".repeat(15_000), redirect_uris: [REDIRECT] }),
    /"client_name":"a{80}"/,
  ),
  "login: a long document's URL": authorizing(
    { client_id: `https://127.0.0.1/${"a".repeat(12_000)}` },
    /needs an https URL/,
  ),
  "login: an endless reply from the provider": {
    ...authorizing(
      {
        client_id: CLIENT,
        response_type: "code",
        code_challenge: "a".repeat(43),
        code_challenge_method: "S256",
      },
      /error=temporarily_unavailable|provider/,
    ),
    files: filesFor("{{@env.ENDLESS}}"),
  },
  "login: an endless reply about a token": {
    ...sending(
      { path: "/mcp", method: "POST", headers: { authorization: "Bearer a" }, body: "{}" },
      /cannot be checked|unavailable|try again/i,
    ),
    files: filesWith({
      introspection: { url: "{{@env.ENDLESS}}", clientId: "bench", clientSecret: "secret" },
    }),
  },
  "login: a long state": authorizing({ client_id: CLIENT, state: "s".repeat(12_000) }, /1500 bytes/),
  "login: a long client id": authorizing({ client_id: `c1_${"W1tb".repeat(3000)}` }, /does not know/),
};
