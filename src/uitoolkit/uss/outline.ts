import { parseUss } from "./parse.js";

interface UssOutline {
  selectors: string[];
  variables: { name: string; value: string }[];
}

/** What a sheet offers. A variable that is set more than once is listed with its first value. */
export function outlineUss(text: string): UssOutline {
  const { rules } = parseUss(text);
  const variables = new Map<string, string>();
  for (const { property, value } of rules.flatMap(({ declarations }) => declarations)) {
    if (property.startsWith("--") && !variables.has(property)) variables.set(property, value);
  }
  return {
    selectors: [...new Set(rules.flatMap(({ selectors }) => selectors.map(({ text }) => text)))],
    variables: [...variables].map(([name, value]) => ({ name, value })),
  };
}
