import type { Checker } from "../spec/checker.js";

export const FULL_URL = /^[a-z][a-z0-9+.-]*:\/\//i;

export function checkProtocol(url: string, checker: Checker): void {
  if (FULL_URL.test(url) && !/^https?:/i.test(url)) {
    checker.error("invalid-value", "Only http and https URLs can be requested. Start it with https://.");
  }
}

export function checkFullUrl(url: string, checker: Checker): void {
  if (!checker.template(url) || url.startsWith("{{")) return;
  checkProtocol(url, checker);
  if (!FULL_URL.test(url) || (!url.includes("{{") && !URL.canParse(url))) {
    checker.error("invalid-value", `"${url}" is not a full URL. Write it like https://api.example.com/v1.`);
  }
}
