import { detailParts, outcomeResult, outline, type Tooling } from "../tooling.js";

export const tooling: Tooling = {
  mocker: undefined,
  isHarmless: () => true,
  replacement: ({ source, writes, detail }) =>
    writes && source === undefined
      ? { path: String(detail.path), content: detail.body as string | Uint8Array }
      : undefined,
  dryRun: (shown) => outline(shown, "path", "glob"),
  sent: detailParts,
  received: outcomeResult,
};
