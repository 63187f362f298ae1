import { hostsWhere } from "../hosts.js";
import type { Rule } from "../rule.js";

export const hostToolCount: Rule = {
  id: "host-tool-count",
  summary: "More tools than a host takes.",
  *check({ manifest: { tools }, options: { hosts } }) {
    const labelled = hosts.map((host) => ({ ...host, title: `${host.title} (${host.mostTools})` }));
    const exceeded = hostsWhere(labelled, ({ mostTools = tools.length }) => tools.length > mostTools);
    if (!exceeded || tools[0] === undefined) return;
    const message = `${tools.length} tools are over the limit of ${exceeded}. Split the server, or serve a part with --only.`;
    yield { file: tools[0].definedIn, path: ["tools"], onKey: true, message };
  },
};
