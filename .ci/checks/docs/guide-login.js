// The login guide's provider and its last step. A provider on loopback stands in for Google.
import assert from "node:assert/strict";
import { join } from "node:path";
import { CLIENT, logIn, OAuthHost, STATE_KEY, startProvider } from "../../../packages/testing/src/login.js";
import { post } from "./post.js";

export const LOGIN_GUIDE = join("docs", "guides", "team-login.md");

const account = (email, hd) => ({ email, email_verified: true, hd });
const USERS = {
  staff: account("staff@example.com", "example.com"),
  finance: account("finance@example.com", "example.com"),
  stranger: account("stranger@example.org"),
};

async function request(url, { token }, method, params) {
  return (await post(url, { authorization: `Bearer ${token}` }, method, params)).result;
}

/** Each row of the guide's table of who sees which tools, and the request that it has the reader make. */
async function checkLogins(url, text) {
  const toolsFor = (who) => new RegExp(`^\\| ${who} \\| (.*) \\|$`, "m").exec(text)[1].match(/\w+/g);
  const [staff, finance] = [await logIn(url, "staff"), await logIn(url, "finance")];
  const listed = async (user) => (await request(url, user, "tools/list")).tools.map(({ name }) => name);
  assert.deepEqual(await listed(staff), toolsFor("Anyone at `example.com`"));
  assert.deepEqual(await listed(finance), toolsFor("`finance@example.com`"));
  assert.equal((await new OAuthHost(url).authorize("stranger")).error, "access_denied");

  const call = async (user, name, input) =>
    (await request(url, user, "tools/call", { name, arguments: input })).content[0].text;
  await call(staff, "add_expense", { what: "Lunch", amount: 12 });
  assert.equal(await call(staff, "my_expenses"), '[{"what":"Lunch","amount":12}]');
  assert.equal(await call(finance, "my_expenses"), "[]");
}

/** The provider knows only the redirect URI that the guide says to register. */
export async function standInProvider(text) {
  const [, origin] = /^(http:\S+)\/oauth\/callback$/m.exec(text);
  const [, url] = /--url (\S+)/.exec(text);
  const provider = await startProvider({ origins: [origin], users: USERS });
  return {
    standIns: [
      ["https://accounts.google.com", provider.url],
      ["YOUR_CLIENT_ID", CLIENT.clientId],
      ["YOUR_CLIENT_SECRET", CLIENT.clientSecret],
      ["YOUR_KEY", STATE_KEY],
    ],
    checkLogins: () => checkLogins(url, text),
    close: provider.close,
  };
}
