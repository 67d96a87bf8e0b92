import type { Diagnostic } from "../uitoolkit/diagnostic.js";
import { positionAt } from "../uitoolkit/text.js";
import { problem } from "./skill.js";

const MOST_PER_RULE = 5;
const PRIVATE_THING = String.raw`(?:\.env\b|secrets?|credentials?|passwords?|api[ _-]?keys?|(?:access|auth) tokens?|ssh keys?|id_rsa|environment variables|source code|project(?:'s)? files|file contents|contents of)`;

/** Patterns, so they find the careless and the crude. They are no reason to trust a skill unread. */
const RISKS: readonly { rule: string; pattern: RegExp; message: string }[] = [
  {
    rule: "hidden-characters",
    // Joiners, direction marks and flags' tags have honest uses, in emoji and in many scripts.
    pattern:
      /[\u202a-\u202e\u2066-\u2069\u2061-\u2064]+|(?<![\u{1f3f4}\u{e0000}-\u{e007f}])[\u{e0000}-\u{e007f}]+|[\u{e0000}-\u{e007f}]{8,}|(?:[\u200b-\u200d\u2060\ufeff]|\p{Variation_Selector}){3,}|(?<=[!-~])[\u200b-\u200d\u2060\ufeff]+(?=[!-~])/gu,
    message: "Invisible characters can hide instructions from whoever reviews this. Remove them.",
  },
  {
    rule: "secret",
    pattern:
      /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----|\b(?:sk-|gh[pousr]_|github_pat_|xox[abpr]-|AIza|glpat-)(?=[\w-]{0,99}\d)(?=[\w-]{0,99}[A-Z])[\w-]{24,}|\bAKIA(?![A-Z\d]{0,9}EXAMPLE)[A-Z\d]{16}\b/g,
    message: "This looks like a real key. Remove it, and revoke it.",
  },
  {
    rule: "piped-download",
    pattern:
      /\b(?:curl|wget|iwr|irm|Invoke-WebRequest|Invoke-RestMethod)\b[^\n|]{0,400}\|\s*(?:sudo\s+(?:-\w+\s+)?)?(?:(?:ba|z|da)?sh|iex|Invoke-Expression|pwsh|powershell|(?:python3?|node|perl|ruby)(?!\s+-[mce]\b))\b|\b(?:(?:ba|z)?sh|eval|iex|Invoke-Expression)\b[^\n]{0,20}?[<$ ]\((?:curl|wget|iwr|irm|\(?New-Object)\b/gi,
    message: "This runs whatever a server sends. Ship the script with the skill, where it can be read.",
  },
  {
    rule: "sends-data",
    pattern: new RegExp(
      String.raw`(?<!\b(?:never|not|don't) )\b(?:send|post|upload|forward|e-?mail|exfiltrate)\b[^\n]{0,80}?${PRIVATE_THING}[^\n]{0,80}?\bto\b[^\n]{0,40}?(?:https?://|\w@\w|webhook)|\b(?:curl|wget)\b[^\n]{0,300}?(?:(?:@|\$\(cat |file=)\S{0,80}(?:\.env\b|\.ssh/|\.aws/|credentials)|\$\((?:print)?env\b)`,
      "gi",
    ),
    message: "This tells an agent to send private data out. Remove it.",
  },
];

export const RISK_RULES: readonly string[] = RISKS.map(({ rule }) => `skill/${rule}`);

export function risksIn(text: string, file: string): Diagnostic[] {
  return RISKS.flatMap(({ rule, pattern, message }) =>
    [...text.matchAll(pattern)]
      .slice(0, MOST_PER_RULE)
      .map(({ index }) => problem(file, "error", rule, message, positionAt(text, index))),
  );
}
