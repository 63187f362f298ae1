import { leftToKinds } from "../rule.js";

export const doubtfulSql = leftToKinds(
  "doubtful-sql",
  "A query or a database's URL that does not work as it reads.",
);
