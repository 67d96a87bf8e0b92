import { kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { type Link, placeOf, quoted } from "./knowledge.js";
import type { Owners } from "./who.js";

/** Whether this is the chain of an element in a document that nothing is seen to show. */
export function isUnshown(links: readonly Link[]): boolean {
  const isInDocument = links.some(({ role, file }) => role === "element" && kindOf(file) === "document");
  return isInDocument && !links.some(({ role }) => role === "scene" || role === "script");
}

/** A few lines for each candidate, with at most `mostLinks` of each role. */
export function describeOwners(
  question: string,
  { candidates, total }: Owners,
  mostLinks = Number.POSITIVE_INFINITY,
): string {
  if (total === 0)
    return `Nothing in the project is named ${quoted(question)} or shows that text. Try a shorter part of it.`;
  const blocks = candidates.map(({ title, links }, index) => {
    const lines = links.flatMap((link) => {
      const peers = links.filter(({ role }) => role === link.role);
      const place = peers.indexOf(link);
      if (place < mostLinks) return `  ${link.role.padEnd(8)} ${placeOf(link)}  ${link.detail}`;
      return place === mostLinks ? `  ${link.role.padEnd(8)} and ${peers.length - mostLinks} more` : [];
    });
    const notes =
      links.length === 0
        ? ["  Nothing refers to it."]
        : isUnshown(links)
          ? ["  No scene or script was found that shows it."]
          : [];
    return [`${total > 1 ? `${index + 1}. ` : ""}${title}`, ...notes, ...lines].join("\n");
  });
  const heading =
    total > 1
      ? [
          `${total} candidates for ${quoted(question)}${total > candidates.length ? `; the first ${candidates.length}` : ""}:`,
        ]
      : [];
  return [...heading, ...blocks].join("\n");
}
